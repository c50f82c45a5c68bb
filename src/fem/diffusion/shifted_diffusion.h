#pragma once

#include "fem/diffusion/diffusion_operator.h"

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

 private:
  const ElementSpace& space_;
  DiffusionOperator diffusion_;
  SpaceMatrix matrix_;
  petsc::Solver solver_;
};

}  // namespace tribofem
