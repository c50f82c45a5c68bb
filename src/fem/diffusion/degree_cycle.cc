#include "fem/diffusion/degree_cycle.h"

#include <Eigen/Eigenvalues>
#include <numeric>
#include <random>

#include "core/parallel.h"
#include "numerics/petsc/boomeramg.h"

namespace tribofem {

using petsc::check;

DegreeCycle::DegreeCycle(const ElementSpace& space, const DiffusionOperator& diffusion, const NodeMask& known,
                         PC preconditioner)
    : space_(space),
      linear_(*space.linear),
      diffusion_(diffusion),
      known_(known),
      coarse_(linear_),
      iterate_(space.node_count()),
      step_(space.owned_nodes) {
  for (int k = 0; k < space.nodes_per_cell(); ++k) {
    const auto [u, v] = space.node_reference(k);
    corner_weights_.push_back({(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v});
  }
  check(PCSetType(preconditioner, PCSHELL));
  check(PCShellSetName(preconditioner, "multigrid over two degrees"));
  check(PCShellSetContext(preconditioner, this));
  check(PCShellSetApply(preconditioner, [](PC shell, Vec in, Vec out) {
    DegreeCycle* cycle = nullptr;
    PetscCall(PCShellGetContext(shell, &cycle));
    return petsc::map_entries(in, out, [&](const double* given, double* found) { cycle->apply(given, found); });
  }));
}

void DegreeCycle::prepare(const NodeMask& fixed) {
  const int p = space_.degree;
  const std::array<int, 4> corners = {0, p, p * (p + 1), p * (p + 2)};
  Nodal corner_fixed(linear_.node_count());
  NodeMask taken = known_;
  unknowns_.assign(space_.cells.size(), 0);
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const int* nodes = space_.nodes_of(cell);
    for (int k = 0; k < 4; ++k) corner_fixed[linear_.nodes_of(cell)[k]] = fixed[nodes[corners[k]]];
    for (int k = 0; k < space_.nodes_per_cell(); ++k) {
      if (nodes[k] < space_.owned_nodes && taken[nodes[k]] == 0) unknowns_[cell] |= std::uint64_t{1} << k;
      taken[nodes[k]] = 1;
    }
  }
  linear_.agree_on_max(corner_fixed);
  coarse_fixed_.assign(corner_fixed.begin(), corner_fixed.end());

  diffusion_.assemble(coarse_, 1);
  Mat matrix = coarse_.assemble(coarse_fixed_);
  if (coarse_solver_ == nullptr) coarse_solver_ = petsc::multigrid_cycle(matrix);

  rough_.emplace(space_, diffusion_);
  inverse_diagonal_ = diffusion_.diagonal();
  for (int node = 0; node < space_.owned_nodes; ++node)
    inverse_diagonal_[node] = known_[node] != 0 ? 0 : 1 / inverse_diagonal_[node];
  eigenvalue_ = largest_eigenvalue();
}

void DegreeCycle::multiply() {
  space_.distribute(iterate_);
  rough_->apply(iterate_, product_);
}

// Lanczos's method from noise, on D^-1 A in the inner product of D. It falls short by a few per cent.
double DegreeCycle::largest_eigenvalue() {
  constexpr int steps = 6;
  const int owned = space_.owned_nodes;
  Nodal now(owned);  // D times the iterate
  Nodal& before = step_;
  std::minstd_rand dice(rank_of(space_.comm) + 1);
  double squares = 0;
  for (int node = 0; node < owned; ++node) {
    now[node] = known_[node] != 0
                    ? 0
                    : (std::ldexp(1.0, -30) * static_cast<double>(dice()) - 1) / std::sqrt(inverse_diagonal_[node]);
    squares += inverse_diagonal_[node] * square(now[node]);
    before[node] = 0;
  }
  Eigen::Matrix<double, steps, steps> projected = Eigen::Matrix<double, steps, steps>::Zero();
  for (int k = 0; k < steps; ++k) {
    const double length = std::sqrt(sum_over(space_.comm, squares));
    if (!(length > 0)) break;
    if (k > 0) projected(k, k - 1) = length;
    for (int node = 0; node < owned; ++node) iterate_[node] = inverse_diagonal_[node] * (now[node] *= 1 / length);
    multiply();
    const double energy = projected(k, k) =
        sum_over(space_.comm, std::transform_reduce(product_.begin(), product_.begin() + owned, iterate_.begin(), 0.0));
    squares = 0;
    for (int node = 0; node < owned; ++node) {
      before[node] = product_[node] - energy * now[node] - length * before[node];
      squares += inverse_diagonal_[node] * square(before[node]);
    }
    std::swap(now, before);
  }
  const double largest = projected.selfadjointView<Eigen::Lower>().eigenvalues().maxCoeff();
  return largest > 0 ? largest : 1;  // if all nodes are known
}

// Degree 1 takes the eigenvalues below about 1 / degree^2 of the largest.
void DegreeCycle::smooth(const double* right_side, bool from_zero) {
  const double lowest = 0.8 / square(space_.degree) * eigenvalue_;
  const double highest = 1.15 * eigenvalue_;
  const double middle = (highest + lowest) / 2;
  const double radius = (highest - lowest) / 2;
  double ratio = radius / middle;  // of two successive Chebyshev polynomials at zero
  for (int k = 0; k < space_.degree; ++k) {
    if (k == 0 && from_zero) {
      for (int node = 0; node < space_.owned_nodes; ++node)
        iterate_[node] = step_[node] = 1 / middle * inverse_diagonal_[node] * right_side[node];
      continue;
    }
    multiply();
    const double last = k == 0 ? 0 : std::exchange(ratio, 1 / (2 * middle / radius - ratio));
    const double kept = last * ratio;
    const double weight = k == 0 ? 1 / middle : 2 * ratio / radius;
    for (int node = 0; node < space_.owned_nodes; ++node)
      iterate_[node] += step_[node] =
          kept * step_[node] + weight * inverse_diagonal_[node] * (right_side[node] - product_[node]);
  }
}

template <class Visit>
void DegreeCycle::for_unknowns(int cell, const Visit& visit) const {
  const int* nodes = space_.nodes_of(cell);
  for (std::uint64_t bits = unknowns_[cell]; bits != 0; bits &= bits - 1) {
    const int k = __builtin_ctzll(bits);
    visit(nodes[k], corner_weights_[k]);
  }
}

void DegreeCycle::correct_on_corners(const double* right_side) {
  multiply();
  Nodal residual(linear_.node_count());
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    Corners sums{};
    for_unknowns(cell, [&](int node, const Corners& weights) {
      for (int c = 0; c < 4; ++c) sums[c] += weights[c] * (right_side[node] - product_[node]);
    });
    for (int c = 0; c < 4; ++c) residual[linear_.nodes_of(cell)[c]] += sums[c];
  }
  linear_.condense(residual);
  const auto clear_fixed = [&](Nodal& values) {
    for (int node = 0; node < linear_.owned_nodes; ++node)
      if (coarse_fixed_[node] != 0) values[node] = 0;
  };
  clear_fixed(residual);
  residual.resize(linear_.owned_nodes);
  Nodal change = petsc::precondition(coarse_solver_, residual);
  change.resize(linear_.node_count());
  clear_fixed(change);
  linear_.distribute(change);
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    Corners values;
    for (int c = 0; c < 4; ++c) values[c] = change[linear_.nodes_of(cell)[c]];
    for_unknowns(cell, [&](int node, const Corners& weights) {
      iterate_[node] += std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0);
    });
  }
}

void DegreeCycle::apply(const double* right_side, double* solution) {
  smooth(right_side, true);
  correct_on_corners(right_side);
  smooth(right_side, false);
  for (int node = 0; node < space_.owned_nodes; ++node)
    solution[node] = known_[node] != 0 ? right_side[node] : iterate_[node];
}

}  // namespace tribofem
