#pragma once

#include "fem/element_space.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

/// A linear operator, which turns a function at a cell's Gauss points into the terms of a weak form there.
using CellTerms = std::function<void(int cell, ElementSpace::CellValues& at_points)>;

/// The dense matrices of such an operator, from its action on each shape function.
class TermMatrices {
 public:
  /// With `factors`, it acts on each node's value times that node's factor.
  TermMatrices(const ElementSpace& space, CellTerms terms, Nodal factors = {})
      : space_(space), terms_(std::move(terms)), factors_(std::move(factors)) {}

  /// Row by row, until the next call.
  std::vector<double>& of(int cell);

 private:
  const ElementSpace& space_;
  CellTerms terms_;
  Nodal factors_;
  Nodal unit_ = Nodal(space_.node_count());
  Nodal sums_ = unit_;
  std::vector<double> entries_;
};

/// A rank's contributions to a sparse matrix over an element space, in compressed rows with local numbers.
/// Hanging nodes pass their entries to their masters. The pattern is built once, and the values may change.
class SpaceMatrix {
 public:
  /// With `places`, only those of each cell's nodes are coupled, and a cell's matrix is over them.
  explicit SpaceMatrix(const ElementSpace& space, std::vector<int> places = {});

  void set_zero() { values.assign(columns.size(), 0.0); }
  /// Frees all but the pattern, until set_zero().
  void release() {
    matrix_ = {};
    values = std::vector<double>();
    constrained_ = std::vector<double>();
  }

  /// Adds a cell's dense matrix, given row by row.
  void add_cell(int cell, const double* entries);
  /// The index in `values` of an entry of the pattern.
  int find(int row, int column) const;

  /// The node itself with weight 1, or its masters if it hangs.
  template <class Visit>
  void for_masters(int node, const Visit& visit) const {
    if (hanging_[node] < 0) return visit(node, 1.0);
    for (const auto& master : space_.hanging[hanging_[node]].masters) visit(master.node, master.weight);
  }

  /// The distributed matrix, with rows and columns of the identity for fixed and hanging nodes.
  /// It is the same PETSc object each time, so that a solver keeps its symbolic factorization.
  Mat assemble(const NodeMask& fixed, bool positive_definite = true) {
    return assemble(values, fixed, positive_definite);
  }
  Mat assemble(const std::vector<double>& entries, const NodeMask& fixed, bool positive_definite);

  std::vector<int> row_starts;
  std::vector<int> columns;
  std::vector<double> values;

 private:
  void create_petsc_matrix(bool positive_definite);
  NodeMask copy_inner_rows();

  const ElementSpace& space_;
  std::vector<int> places_;
  std::vector<int> hanging_;  // index in the space's list, or -1
  std::vector<int> targets_;
  std::vector<double> constrained_;
  petsc::Matrix matrix_;
};

}  // namespace tribofem
