#pragma once

#include "fem/diffusion/space_matrix.h"

namespace tribofem {

/// The weak form of -div(k grad u) on an element space, applied without a matrix or assembled into one.
class DiffusionOperator {
 public:
  /// The quadrature weight times the products of k grad u and grad v.
  struct Metric {
    double uu;
    double uv;
    double vv;
  };

  explicit DiffusionOperator(const ElementSpace& space) : space_(space), metrics_(space.cell_nodes.size()) {}

  /// k at the space's Gauss point of this index.
  void set_conductivity(std::size_t index, const ElementSpace::GaussPoint& point, const Tensor2& k) {
    const Vec2 flux_u = point.weight * (k * point.grad_u);
    metrics_[index] = {dot(flux_u, point.grad_u), dot(flux_u, point.grad_v),
                       point.weight * dot(k * point.grad_v, point.grad_v)};
  }

  /// At the cell's Gauss points.
  const Metric* metrics_of(int cell) const {
    return &metrics_[static_cast<std::size_t>(cell) * space_.nodes_per_cell()];
  }

  /// For a complete function; the product is condensed.
  void apply(const Nodal& function, Nodal& product) const;

  /// The integral of k |grad u|^2 over a cell.
  double energy(int cell, const Nodal& function) const;

  /// Into a matrix over the same cells, whose elements have the same degree or degree 1.
  void assemble(SpaceMatrix& matrix, int degree) const;

  /// The same matrices, cell by cell. place_of() tells where an entry is.
  void for_cell_matrices(int degree, const std::function<void(int cell, const double* entries)>& visit) const;
  static int place_of(int degree, int row, int column);

  /// At the own nodes. Beside hanging nodes it is approximate, which serves a smoother as well.
  Nodal diagonal() const;

  /// The largest ratio of a cell's length to its width.
  double worst_aspect_ratio() const;

  /// For a term c u that is lumped at the nodes: what each cell adds to the diagonal of each of its nodes. Empty for
  /// none.
  std::vector<double> capacities;
  /// They need not be symmetric. Only apply() and assemble() have them.
  CellTerms lower_terms;

 private:
  const ElementSpace& space_;
  std::vector<Metric> metrics_;
};

/// A diffusion operator taken with bilinear elements on the subcells between an element space's nodes. It has the same
/// unknowns and nearly the same spectrum, however long the cells are, and algebraic multigrid does well on it.
class SubcellMatrix {
 public:
  explicit SubcellMatrix(const ElementSpace& space);

  Mat assemble(const DiffusionOperator& diffusion, const NodeMask& fixed);

 private:
  const ElementSpace& space_;
  ElementSpace subcells_;  // only their nodes: they have no shape
  SpaceMatrix matrix_;
};

}  // namespace tribofem
