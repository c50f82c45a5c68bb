#include "lubrication/cavitation/void_transport.h"

#include <numeric>

#include "core/parallel.h"
#include "fem/tensor_kernels.h"

namespace tribofem {

namespace {

/// A guess may leave a cavity that closes on itself around a journal, and whose void is then not determined. With this
/// share of the void lost at each node, oil that enters such a ring overfills it, and the next guess has it whole.
constexpr double leak = 1e-13;
/// An old preconditioner serves while less than this share of the nodes has changed sides.
constexpr double few_nodes = 0.02;
/// Relaxation passes over steps below this share of a typical first one, and ends at about the cost of a solve.
constexpr double negligible_step = 1e-2;
constexpr std::size_t most_steps_per_node = 20;

constexpr int most_sweeps = 200;

/// The dot product, with no round-off across a flow that follows the cells.
double part_along(Vec2 flow, Vec2 gradient) {
  const double part = dot(flow, gradient);
  return square(part) < 1e-22 * dot(flow, flow) * dot(gradient, gradient) ? 0 : part;
}

}  // namespace

/// Calls visit(from, to, flow) with a positive flow. A hanging node's flows go to its masters.
template <class Visit>
void VoidTransport::for_flows(const std::vector<Vec2>& carried, const Visit& visit) const {
  double of_cell = 0;
  const auto between = [&](int first, int second, double flow) {
    if (flow == 0 || (!least_carried_.empty() && of_cell < least_carried_[flow > 0 ? first : second])) return;
    matrix_.for_masters(first, [&](int from, double from_weight) {
      matrix_.for_masters(second, [&](int to, double to_weight) {
        const double share = flow * from_weight * to_weight;
        if (from != to) share > 0 ? visit(from, to, share) : visit(to, from, -share);
      });
    });
  };
  tensor::with_size(space_.degree + 1, [&](auto size) {
    constexpr int n = size;

    for (int cell = 0; cell < space_.cell_count(); ++cell) {
      const ElementSpace::GaussPoint* points = space_.gauss_points(cell);
      if (!least_carried_.empty()) of_cell = mean_carried(carried, cell);
      tensor::AtPoints<n> along_u{};
      tensor::AtPoints<n> along_v{};
      for (int q = 0; q < n * n; ++q) {
        const std::size_t at = static_cast<std::size_t>(cell) * n * n + q;
        along_u.du[q] = points[q].weight * part_along(carried[at], points[q].grad_u);
        along_v.dv[q] = points[q].weight * part_along(carried[at], points[q].grad_v);
      }
      // What each node gains along u, and along v; the running sum of the gains is the flow to the next node.
      const auto gain_u = tensor::integrate<n, false>(space_.basis(), along_u);
      const auto gain_v = tensor::integrate<n, false>(space_.basis(), along_v);
      const int* nodes = space_.nodes_of(cell);
      for (int line = 0; line < n; ++line) {
        double flow_u = 0;
        double flow_v = 0;
        for (int k = 0; k + 1 < n; ++k) {
          between(nodes[line * n + k], nodes[line * n + k + 1], flow_u -= gain_u[line * n + k]);
          between(nodes[k * n + line], nodes[(k + 1) * n + line], flow_v -= gain_v[k * n + line]);
        }
      }
    }
  });
}

double VoidTransport::mean_carried(const std::vector<Vec2>& carried, int cell) const {
  const int count = space_.nodes_per_cell();
  Vec2 sum;
  for (int q = 0; q < count; ++q) sum = sum + carried[static_cast<std::size_t>(cell) * count + q];
  return norm(sum) / count;
}

// The void at a step where the film widens is that of the deep side. If the step is askew, the cells of the shallow
// side have flows out of its nodes too. Those must stay full, or they would spread the void along the step.
void VoidTransport::find_widening_steps(const std::vector<Vec2>& carried) {
  constexpr double shallow = 0.9;
  least_carried_.assign(space_.node_count(), 0.0);
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const double mean = mean_carried(carried, cell);
    for (int k = 0; k < space_.nodes_per_cell(); ++k) {
      double& least = least_carried_[space_.nodes_of(cell)[k]];
      least = std::max(least, shallow * mean);
    }
  }
  space_.agree_on_max(least_carried_);
  Nodal gains = space_.weak_form([&](std::size_t q, const auto&) { return PointValue{0, carried[q]}; });
  space_.exchange->copy_to_ghosts(gains.data());
  for (int node = 0; node < space_.node_count(); ++node)
    if (gains[node] >= 0) least_carried_[node] = 0;
}

Nodal VoidTransport::diagonal_of(const std::vector<double>& entries) const {
  Nodal diagonal(space_.node_count());
  for (int node = 0; node < space_.node_count(); ++node) diagonal[node] = entries[matrix_.find(node, node)];
  space_.exchange->add_up(diagonal);
  return diagonal;
}

void VoidTransport::set_film(const DiffusionOperator& conduction, const std::vector<Vec2>& carried, Nodal stored) {
  stored_ = std::move(stored);
  conduction.assemble(matrix_, space_.degree);
  if (space_.coarse->follows_jumps) find_widening_steps(carried);
  transport_.assign(matrix_.values.size(), 0.0);
  for_flows(carried, [&](int from, int to, double flow) {
    transport_[matrix_.find(from, from)] += flow;
    transport_[matrix_.find(from, to)] -= flow;
  });
  for (int node = 0; node < static_cast<int>(stored_.size()); ++node)
    transport_[matrix_.find(node, node)] += stored_[node];
  scales_ = diagonal_of(transport_);
  conductances_ = diagonal_of(matrix_.values);
  for (int node = 0; node < space_.node_count(); ++node)
    scales_[node] = conductances_[node] > 0 ? scales_[node] / conductances_[node] : 0;
}

Nodal VoidTransport::apply(const Nodal& voids) const {
  Nodal product(space_.node_count());
  for (int from = 0; from < space_.node_count(); ++from)
    for (int at = matrix_.row_starts[from]; at < matrix_.row_starts[from + 1] && voids[from] != 0; ++at)
      product[matrix_.columns[at]] += transport_[at] * voids[from];
  space_.condense(product);
  return product;
}

Nodal VoidTransport::apply(const Nodal& voids, const std::vector<Vec2>& carried) const {
  Nodal product(space_.node_count());
  for_flows(carried, [&](int from, int to, double flow) {
    product[from] += flow * voids[from];
    product[to] -= flow * voids[from];
  });
  for (std::size_t node = 0; node < stored_.size(); ++node) product[node] += stored_[node] * voids[node];
  space_.condense(product);
  return product;
}

Nodal VoidTransport::through(const std::vector<Vec2>& carried) const {
  Nodal sums(space_.node_count());
  for_flows(carried, [&](int from, int to, double flow) {
    sums[from] += flow;
    sums[to] += flow;
  });
  space_.exchange->add_up(sums);
  return sums;
}

Mat VoidTransport::assemble(const NodeMask& cavitated) {
  std::vector<double> entries = matrix_.values;
  for (int from = 0; from < space_.node_count(); ++from)
    for (int at = matrix_.row_starts[from]; at < matrix_.row_starts[from + 1] && cavitated[from] != 0; ++at)
      entries[matrix_.find(matrix_.columns[at], from)] =
          transport_[at] / scales_[from] * (matrix_.columns[at] == from ? 1 + leak : 1);
  return matrix_.assemble(entries, fixed_, false);
}

void VoidTransport::prepare(const NodeMask& fixed, const NodeMask& cavitated) {
  fixed_ = fixed;
  preconditioned_cavities_.resize(cavitated.size());
  const auto moved = std::inner_product(cavitated.begin(), cavitated.begin() + space_.owned_nodes,
                                        preconditioned_cavities_.begin(), 0.0, std::plus<>(), std::not_equal_to<>());
  // A step in time needs fresh factors for its damping in any case.
  const double few = any_over(space_.comm, !stored_.empty()) ? 1 : few_nodes * static_cast<double>(space_.global_nodes);
  const bool is_near = sum_over(space_.comm, moved) < few;
  if (system_.set_matrix(assemble(cavitated), is_near)) preconditioned_cavities_ = cavitated;
}

void VoidTransport::move(int node, double to, Nodal& unknowns, Nodal& residual) const {
  const double from = std::exchange(unknowns[node], to);
  const double more_pressure = std::max(to, 0.0) - std::max(from, 0.0);
  const double more_fill = (std::min(to, 0.0) - std::min(from, 0.0)) / scales_[node];
  for (int at = matrix_.row_starts[node]; at < matrix_.row_starts[node + 1]; ++at)
    residual[matrix_.columns[at]] -= matrix_.values[at] * more_pressure + transport_[at] * more_fill;
}

// A rank sweeps its inner nodes, back and forth in turn. Between two sweeps, those that ranks share move all at once.
void VoidTransport::relax(Nodal residual, const NodeMask& movable, Nodal& unknowns) const {
  const int owned = space_.owned_nodes;
  Nodal inner_weights(owned);  // the step that restores a node's balance, per residual
  std::vector<std::pair<int, double>> shared;
  std::vector<double> sums(2);
  for (int node = 0; node < space_.node_count(); ++node) {
    const double weight = movable[node] != 0 ? 1 / conductances_[node] : 0;
    if (node < owned && conductances_[node] == matrix_.values[matrix_.find(node, node)])
      inner_weights[node] = weight;
    else
      shared.emplace_back(node, weight);
    sums[0] += std::abs(weight * residual[node]);
    sums[1] += square(weight * residual[node]);
  }
  sum_over(space_.comm, sums);
  const double least_step = negligible_step * sums[1] / sums[0];

  Nodal targets(unknowns.size());
  space_.exchange->copy_to_ghosts(unknowns.data());
  double steps_left = most_steps_per_node * static_cast<double>(space_.global_nodes);
  for (int sweep = 0; sweep < most_sweeps && steps_left > 0; ++sweep) {
    double steps = 0;
    for (int k = 0; k < owned; ++k) {
      const int node = sweep % 2 == 0 ? k : owned - 1 - k;
      if (const double step = inner_weights[node] * residual[node]; std::abs(step) > least_step) {
        move(node, unknowns[node] + step, unknowns, residual);
        ++steps;
      }
    }
    space_.exchange->add_to_owners(residual.data());
    std::fill(residual.begin() + owned, residual.end(), 0.0);
    for (const auto& [node, weight] : shared)
      targets[node] = unknowns[node] + (std::abs(weight * residual[node]) > least_step ? weight * residual[node] : 0);
    space_.exchange->copy_to_ghosts(targets.data());
    for (const auto& [node, weight] : shared)
      if (targets[node] != unknowns[node]) {
        move(node, targets[node], unknowns, residual);
        ++steps;
      }
    steps = sum_over(space_.comm, steps);
    if (steps == 0) break;
    steps_left -= steps;
  }
}

void VoidTransport::clear_fixed(Nodal& right_side) const {
  right_side.resize(space_.owned_nodes);
  for (int node = 0; node < space_.owned_nodes; ++node)
    if (fixed_[node] != 0) right_side[node] = 0;
}

Nodal VoidTransport::solve(Nodal right_side, const Nodal& guess, double factor) {
  clear_fixed(right_side);
  if (!any_over(space_.comm, !guess.empty())) system_.refresh();
  Nodal solution = guess;
  solution.resize(space_.owned_nodes);
  is_complete_ = system_.solve(right_side, solution, factor);
  solution.resize(space_.node_count());
  space_.distribute(solution);
  return solution;
}

Nodal VoidTransport::solve_transposed(Nodal right_side) {
  clear_fixed(right_side);
  Nodal solution = system_.solve_transposed(right_side);
  solution.resize(space_.node_count());
  space_.distribute(solution);
  return solution;
}

}  // namespace tribofem
