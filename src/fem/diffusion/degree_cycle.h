#pragma once

#include <cstdint>
#include <optional>

#include "fem/diffusion/rough_diffusion.h"

namespace tribofem {

/// A symmetric cycle of multigrid over two degrees: Chebyshev smoothing on the space's own, in single precision and
/// without a matrix, and BoomerAMG on degree 1. Memory sets its pace, so unlike PETSc's own it passes over the
/// vectors only once in a step.
class DegreeCycle {
 public:
  /// Becomes the given preconditioner, and must outlive its use. Known nodes are fixed or hanging.
  DegreeCycle(const ElementSpace& space, const DiffusionOperator& diffusion, const NodeMask& known, PC preconditioner);
  DegreeCycle(const DegreeCycle&) = delete;
  DegreeCycle& operator=(const DegreeCycle&) = delete;

  /// Whenever the conductivity or the fixed nodes change.
  void prepare(const NodeMask& fixed);

 private:
  using Corners = std::array<double, 4>;

  void apply(const double* right_side, double* solution);
  double largest_eigenvalue();
  /// Of the iterate, which it completes.
  void multiply();
  void smooth(const double* right_side, bool from_zero);
  void correct_on_corners(const double* right_side);
  /// Calls visit(node, the weights of the cell's corners there). Each own node that is unknown belongs to one cell.
  template <class Visit>
  void for_unknowns(int cell, const Visit& visit) const;

  const ElementSpace& space_;
  const ElementSpace& linear_;
  const DiffusionOperator& diffusion_;
  const NodeMask& known_;

  std::optional<RoughDiffusion> rough_;
  Nodal inverse_diagonal_;               // zero at known nodes, which so stay at zero
  double eigenvalue_ = 0;                // the largest, of the operator over its diagonal
  std::vector<std::uint64_t> unknowns_;  // of each cell: a bit for each node that it is the first to have

  std::vector<Corners> corner_weights_;
  SpaceMatrix coarse_;
  NodeMask coarse_fixed_;
  petsc::Solver coarse_solver_;

  Nodal iterate_;
  Nodal product_;
  Nodal step_;
};

}  // namespace tribofem
