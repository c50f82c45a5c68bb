#pragma once

#include <optional>

#include "fem/diffusion/diffusion_operator.h"
#include "numerics/petsc/krylov.h"

namespace tribofem {

/// The equations (K + D) u = b of a fixed diffusion operator K and a positive diagonal D that changes, on a mesh
/// without hanging nodes. PETSc factorizes them, or uses conjugate gradients with BoomerAMG if they are many.
class ShiftedDiffusion {
 public:
  ShiftedDiffusion(const ElementSpace& space, const PlaneFunction& conductivity);

  /// From each rank's own cells: the values at a shared node add up.
  void set_diagonal(const Nodal& diagonal);

  /// K u, condensed.
  Nodal diffuse(const Nodal& function) const;

  /// From a condensed right side to a complete function.
  Nodal solve(const Nodal& right_side) const;

  /// These two are for a diagonal that serves few solves, all with b = K f for a complete f. Where it rivals K at
  /// most nodes, as under a plate that wears slowly, only the other, soft, ones are factorized, and a few iterations do
  /// the rest. `forces` keeps D u from one call to the next, as a first guess: it changes far less than u. The
  /// iterations end at the relative `precision` of those forces.
  void set_passing_diagonal(Nodal diagonal);
  bool iterates() const { return iterates_; }
  Nodal solve_diffused(const Nodal& function, Nodal& forces, double precision);

 private:
  bool prepare_soft_nodes();
  void multiply(const double* values, double* product);
  void precondition(const double* residual, double* change) const;
  bool iterate(const Nodal& function, Nodal& solution, double precision);

  const ElementSpace& space_;
  DiffusionOperator diffusion_;
  SpaceMatrix matrix_;
  Nodal conductances_;  // the diagonal of K
  Nodal own_shares_;    // of D
  Nodal diagonal_;
  petsc::Solver solver_;

  petsc::Matrix conduction_;
  std::vector<int> soft_nodes_;
  petsc::Solver soft_solver_;  // none if no rank has such nodes
  std::optional<petsc::Krylov> krylov_;
  Nodal inverse_diagonal_;  // of K + D
  Nodal complete_;          // room for the iterations
  Nodal diffused_;
  bool iterates_ = false;
};

}  // namespace tribofem
