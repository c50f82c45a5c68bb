#include "fem/diffusion/static_condensation.h"

#include "numerics/dense_front.h"

namespace tribofem {
namespace {

std::vector<int> places_in_cell(int degree, bool inner) {
  std::vector<int> places;
  for (int j = 0; j <= degree; ++j)
    for (int i = 0; i <= degree; ++i)
      if ((i % degree != 0 && j % degree != 0) == inner) places.push_back(j * (degree + 1) + i);
  return places;
}

using CellVector = std::array<double, dense_front::stride_for(max_cell_nodes)>;

}  // namespace

StaticCondensation::StaticCondensation(const ElementSpace& space)
    : space_(space),
      inner_(places_in_cell(space.degree, true)),
      outer_(places_in_cell(space.degree, false)),
      pivots_(static_cast<int>(inner_.size())),
      stride_(dense_front::stride_for(space.nodes_per_cell())),
      matrix_(space, outer_),
      factors_(space.cells.size() * pivots_ * stride_),
      inverses_(space.cells.size() * pivots_),
      eliminated_(inverses_.size()) {
  std::vector<int> order = inner_;
  order.insert(order.end(), outer_.begin(), outer_.end());
  for (std::size_t column = 0; column < order.size(); ++column)
    for (std::size_t row = column; row < order.size(); ++row)
      sources_.push_back(DiffusionOperator::place_of(space.degree, order[row], order[column]));
}

Mat StaticCondensation::assemble(const DiffusionOperator& diffusion, const NodeMask& fixed) {
  const int size = space_.nodes_per_cell();
  const int outer = size - pivots_;
  NodeMask skipped = fixed;
  std::vector<double> front(static_cast<std::size_t>(stride_) * stride_);
  std::vector<double> shares(lanes * inner_.size());
  std::vector<double> complement(outer_.size() * outer_.size());
  matrix_.set_zero();
  diffusion.for_cell_matrices(space_.degree, [&](int cell, const double* entries) {
    std::fill(front.begin(), front.end(), 0.0);
    const int* source = sources_.data();
    for (int column = 0; column < size; ++column)
      for (int row = column; row < size; ++row) front[column * stride_ + row] = entries[*source++];
    for (int i = 0; i < pivots_; ++i) {
      const int node = space_.nodes_of(cell)[inner_[i]];
      for (int j = 0; j < size && fixed[node] != 0; ++j)
        front[i * stride_ + j] = front[j * stride_ + i] = i == j ? 1 : 0;
      skipped[node] = 1;
    }
    dense_front::eliminate(front.data(), front.data(), stride_, pivots_, &inverses_[start_of(cell)], shares.data());
    std::copy_n(front.begin(), pivots_ * stride_, &factors_[start_of(cell) * stride_]);

    for (int i = 0; i < outer; ++i)
      for (int j = i; j < outer; ++j)
        complement[i * outer + j] = complement[j * outer + i] = front[(pivots_ + i) * stride_ + pivots_ + j];
    matrix_.add_cell(cell, complement.data());
  });
  return matrix_.assemble(skipped);
}

void StaticCondensation::reduce(Nodal& right_side) {
  Nodal moved(space_.node_count());
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const int* nodes = space_.nodes_of(cell);
    CellVector values{};
    for (int i = 0; i < pivots_; ++i) values[i] = right_side[nodes[inner_[i]]];
    dense_front::forward(&factors_[start_of(cell) * stride_], stride_, pivots_, &inverses_[start_of(cell)],
                         values.data());
    std::copy_n(values.begin(), pivots_, &eliminated_[start_of(cell)]);
    for (std::size_t j = 0; j < outer_.size(); ++j) moved[nodes[outer_[j]]] += values[pivots_ + j];
  }
  space_.condense(moved);
  for (int node = 0; node < space_.owned_nodes; ++node) right_side[node] += moved[node];
}

void StaticCondensation::expand(Nodal& solution) const {
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const int* nodes = space_.nodes_of(cell);
    CellVector values{};
    std::copy_n(&eliminated_[start_of(cell)], pivots_, values.begin());
    for (std::size_t j = 0; j < outer_.size(); ++j) values[pivots_ + j] = solution[nodes[outer_[j]]];
    dense_front::back(&factors_[start_of(cell) * stride_], stride_, pivots_, &inverses_[start_of(cell)], values.data());
    for (int i = 0; i < pivots_; ++i) solution[nodes[inner_[i]]] = values[i];
  }
}

}  // namespace tribofem
