#pragma once

#include "fem/diffusion/diffusion_operator.h"

namespace tribofem {

/// Eliminates the nodes inside each cell before a factorization. From degree 3 on they are most of the unknowns.
class StaticCondensation {
 public:
  explicit StaticCondensation(const ElementSpace& space);

  /// The Schur complement on the nodes of the cells' sides. The other nodes get rows of the identity.
  Mat assemble(const DiffusionOperator& diffusion, const NodeMask& fixed);

  /// Moves the inner nodes' share of a condensed right side to the sides, and keeps what expand() needs.
  void reduce(Nodal& right_side);
  /// Fills in the inner nodes of a solution that is complete on the sides.
  void expand(Nodal& solution) const;

 private:
  double* factors_of(int cell) { return &factors_[cell * inner_.size() * order_.size()]; }

  const ElementSpace& space_;
  std::vector<int> inner_;  // places within a cell
  std::vector<int> outer_;
  std::vector<int> order_;  // the inner ones, then the outer
  SpaceMatrix matrix_;
  std::vector<double> factors_;  // each cell's inner rows of the Cholesky factor U, with its diagonal inverted
  std::vector<double> eliminated_;
};

}  // namespace tribofem
