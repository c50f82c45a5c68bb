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
  std::size_t start_of(int cell) const { return cell * inner_.size(); }

  const ElementSpace& space_;
  std::vector<int> inner_;  // places within a cell
  std::vector<int> outer_;
  int pivots_;  // of a cell's dense front: the inner nodes, which come first
  int stride_;
  std::vector<int> sources_;  // of the front's lower triangle, in the cell's matrix
  SpaceMatrix matrix_;
  std::vector<double> factors_;
  std::vector<double> inverses_;
  std::vector<double> eliminated_;
};

}  // namespace tribofem
