#include "fem/diffusion/static_condensation.h"

#include "fem/tensor_kernels.h"
#include "numerics/lanes.h"

namespace tribofem {
namespace {

std::vector<int> places_in_cell(int degree, bool inner) {
  std::vector<int> places;
  for (int j = 0; j <= degree; ++j)
    for (int i = 0; i <= degree; ++i)
      if ((i % degree != 0 && j % degree != 0) == inner) places.push_back(j * (degree + 1) + i);
  return places;
}

/// The first steps of Cholesky's method on the upper triangle. What remains below them is the Schur complement.
template <int size, int steps>
WIDE_VECTORS void eliminate(double* matrix) {
  for (int row = 0; row < size; ++row) {
    double* target = matrix + row * size;
    std::array<double, size> sums;
    std::copy_n(target, size, sums.begin());
    for (int k = 0; k < std::min(row, steps); ++k)
      for (int column = row; column < size; ++column)
        sums[column] -= matrix[k * size + row] * matrix[k * size + column];
    const double scale = row < steps ? 1 / std::sqrt(sums[row]) : 1;
    for (int column = row; column < size; ++column) target[column] = scale * sums[column];
    if (row < steps) target[row] = scale;
  }
}

}  // namespace

StaticCondensation::StaticCondensation(const ElementSpace& space)
    : space_(space),
      inner_(places_in_cell(space.degree, true)),
      outer_(places_in_cell(space.degree, false)),
      order_(inner_),
      matrix_(space, outer_) {
  order_.insert(order_.end(), outer_.begin(), outer_.end());
  factors_.resize(space.cells.size() * inner_.size() * order_.size());
  eliminated_.resize(space.cells.size() * inner_.size());
}

Mat StaticCondensation::assemble(const DiffusionOperator& diffusion, const NodeMask& fixed) {
  NodeMask skipped = fixed;
  matrix_.set_zero();
  tensor::with_size(space_.degree + 1, [&](auto line) {
    constexpr int n = std::max<int>(line, 3);  // degree 1 has nothing inside, and never comes here
    constexpr int size = n * n;
    constexpr int inner = (n - 2) * (n - 2);
    constexpr int outer = size - inner;
    diffusion.for_cell_matrices(space_.degree, [&](int cell, const double* entries) {
      std::array<double, size * size> sorted;
      for (int i = 0; i < size; ++i)
        for (int j = 0; j < size; ++j) sorted[i * size + j] = entries[order_[i] * size + order_[j]];
      for (int i = 0; i < inner; ++i) {
        const int node = space_.nodes_of(cell)[order_[i]];
        for (int j = 0; j < size && fixed[node] != 0; ++j) sorted[i * size + j] = sorted[j * size + i] = i == j ? 1 : 0;
        skipped[node] = 1;
      }
      eliminate<size, inner>(sorted.data());
      std::copy_n(sorted.begin(), inner * size, factors_of(cell));

      std::array<double, outer * outer> complement;
      for (int i = 0; i < outer; ++i)
        for (int j = i; j < outer; ++j)
          complement[i * outer + j] = complement[j * outer + i] = sorted[(inner + i) * size + inner + j];
      matrix_.add_cell(cell, complement.data());
    });
  });
  return matrix_.assemble(skipped);
}

void StaticCondensation::reduce(Nodal& right_side) {
  const std::size_t size = order_.size();
  Nodal moved(space_.node_count());
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const int* nodes = space_.nodes_of(cell);
    std::array<double, max_cell_nodes> values{};
    for (std::size_t i = 0; i < inner_.size(); ++i) {
      const double* row = factors_of(cell) + i * size;
      const double value = eliminated_[cell * inner_.size() + i] = (values[i] + right_side[nodes[inner_[i]]]) * row[i];
      for (std::size_t j = i + 1; j < size; ++j) values[j] -= row[j] * value;
    }
    for (std::size_t j = inner_.size(); j < size; ++j) moved[nodes[order_[j]]] += values[j];
  }
  space_.condense(moved);
  for (int node = 0; node < space_.owned_nodes; ++node) right_side[node] += moved[node];
}

void StaticCondensation::expand(Nodal& solution) const {
  const std::size_t size = order_.size();
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const int* nodes = space_.nodes_of(cell);
    std::array<double, max_cell_nodes> values;
    for (std::size_t j = inner_.size(); j < size; ++j) values[j] = solution[nodes[order_[j]]];
    for (std::size_t i = inner_.size(); i-- > 0;) {
      const double* row = &factors_[(cell * inner_.size() + i) * size];
      double value = eliminated_[cell * inner_.size() + i];
      for (std::size_t j = size - 1; j > i; --j) value -= row[j] * values[j];  // the newest last, so rows can overlap
      solution[nodes[inner_[i]]] = values[i] = value * row[i];
    }
  }
}

}  // namespace tribofem
