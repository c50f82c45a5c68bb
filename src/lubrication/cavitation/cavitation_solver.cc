#include "lubrication/cavitation/cavitation_solver.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/active_set.h"

namespace tribofem {

CavitationSolver::CavitationSolver(const ReynoldsEquation& equation)
    : indicator(equation.space.node_count()),
      equation_(equation),
      space_(equation.space),
      linear_(space_, equation.conduction),
      hangs_(space_.node_count()) {
  for (const auto& hanging : space_.hanging) hangs_[hanging.node] = 1;
}

/// An open edge that runs along the sliding, at the cavitation pressure, lets oil out but has none to give: its nodes
/// may cavitate too. Other open edges are flooded.
bool CavitationSolver::can_cavitate(int node) const {
  if (hangs_[node] != 0) return false;
  if (equation_.on_open_edge[node] != 0 &&
      (equation_.crossed[node] != 0 || equation_.edge_pressures[node] > equation_.film.cavitation_pressure))
    return false;
  return equation_.film.cavitation != Cavitation::mass_conserving || transport_->pressure_per_void()[node] > 0;
}

double CavitationSolver::share_of_nodes(const NodeMask& marks) const {
  const auto own = std::count(marks.begin(), marks.begin() + space_.owned_nodes, 1);
  return sum_over(space_.comm, static_cast<double>(own)) / static_cast<double>(space_.global_nodes);
}

void CavitationSolver::solve() {
  const bool sketches = std::exchange(sketches_, false);
  const Cavitation model = equation_.film.cavitation;
  cavitated_.assign(space_.node_count(), 0);
  if (model == Cavitation::none) {
    fix_cavities();
    solve_with_cavities_fixed();
    return;
  }
  if (model == Cavitation::mass_conserving) {
    const bool is_new = !transport_;
    if (is_new) transport_ = std::make_unique<VoidTransport>(space_);
    Nodal stored(equation_.film.storage ? space_.owned_nodes : 0);
    for (std::size_t node = 0; node < stored.size(); ++node)
      stored[node] = equation_.gaps[node] / equation_.film.storage->lag;
    transport_->set_film(equation_.conduction, equation_.carried_flow(), std::move(stored));
    // Cavities from another mesh are off by some nodes all along their fronts.
    if (is_new && smallest_of(space_.comm, indicator) < 0) {
      carries_voids_ = true;
      indicator = relaxed_indicator();
      space_.distribute(indicator);
    }
  }
  for (int node = 0; node < space_.node_count(); ++node)
    cavitated_[node] = static_cast<char>(indicator[node] < 0 && can_cavitate(node));

  // What the runner could build up across one cell: a scale for round-off, even in a film without pressure.
  double scale = 0;
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const ElementSpace::GaussPoint& point = *space_.gauss_points(cell);
    const LocalFlow flow = equation_.flow_at(static_cast<std::size_t>(cell) * space_.nodes_per_cell(), point.position);
    scale = std::max(scale, norm(flow.carried) * std::sqrt(point.weight) / (6 * flow.conductance.xx));
  }
  const auto solve_and_check = [&, steps = 0, conductances = equation_.conduction.diagonal(),
                                round_off = 1e-12 * max_over(space_.comm, scale)]() mutable {
    // The first twelve steps take two short cuts: a rough solve, which is enough to show wrong nodes, and relaxation,
    // which moves a front by many nodes. If the cavities have not settled by then, the plain active set method goes on.
    ++steps;
    const bool hurries = steps <= 12;
    fix_cavities();
    solve_with_cavities_fixed(hurries ? 1e-3 : 0);
    NodeMask wrong = wrong_nodes(conductances, round_off);
    if (sketches && carries_voids_ && share_of_nodes(wrong) < 0.01) return NodeMask(wrong.size());
    if (carries_voids_ && !transport_->is_complete() && !any_marked(space_.comm, wrong)) {
      solve_with_cavities_fixed();
      wrong = wrong_nodes(conductances, round_off);
    }
    if (carries_voids_ && hurries) look_ahead(wrong);
    return wrong;
  };
  if (!settle_active_set(*space_.exchange, cavitated_, 400, solve_and_check))
    throw not_converged("the cavities of the film did not settle in 400 iterations.");
  for (int node = 0; node < space_.owned_nodes; ++node)
    if (!is_cavitated(node)) indicator[node] = std::max(indicator[node], 0.0);
  space_.distribute(indicator);
  if (carries_voids_) center_voids();
}

/// A whole node must keep its pressure above the cavity's; a cavity must have a void, or need oil. The indicator
/// measures all three as pressures.
NodeMask CavitationSolver::wrong_nodes(const Nodal& conductances, double round_off) {
  const Nodal residual = reactions();
  double highest = 0;
  for (int node = 0; node < space_.owned_nodes; ++node) {
    if (is_cavitated(node) && carries_voids_)
      indicator[node] = -state_.voids[node] * transport_->pressure_per_void()[node];
    else if (is_cavitated(node) || (equation_.on_open_edge[node] != 0 && can_cavitate(node)))
      indicator[node] = residual[node] / conductances[node];
    else
      indicator[node] = state_.pressure[node] - equation_.film.cavitation_pressure;
    highest = std::max(highest, std::abs(state_.pressure[node]));
  }
  const double slack = 1e-9 * max_over(space_.comm, highest) + round_off;
  NodeMask wrong(space_.node_count());
  for (int node = 0; node < space_.owned_nodes; ++node)
    wrong[node] = static_cast<char>(is_cavitated(node) ? indicator[node] > slack
                                                       : indicator[node] < -slack && can_cavitate(node));
  return wrong;
}

/// It leaves the state as the indicator has it, and not as it was solved.
Nodal CavitationSolver::relaxed_indicator() {
  Nodal relaxed = indicator;
  NodeMask movable(relaxed.size());
  state_ = {equation_.edge_pressures, Nodal(relaxed.size())};
  for (int node = 0; node < space_.owned_nodes; ++node) {
    const bool is_inner = equation_.on_open_edge[node] == 0;
    if (is_inner) state_.pressure[node] = equation_.film.cavitation_pressure + std::max(relaxed[node], 0.0);
    if (!can_cavitate(node)) continue;
    state_.voids[node] = std::max(-relaxed[node], 0.0) / transport_->pressure_per_void()[node];
    movable[node] = static_cast<char>(is_inner);
  }
  space_.distribute(state_.pressure);
  space_.distribute(state_.voids);
  transport_->relax(reactions(), movable, relaxed);
  return relaxed;
}

/// Replaces the wrong nodes by those that relaxation moves to the other side, if it moves any.
void CavitationSolver::look_ahead(NodeMask& wrong) {
  if (!any_marked(space_.comm, wrong)) return;
  Nodal relaxed = relaxed_indicator();
  NodeMask moved = wrong;
  for (int node = 0; node < space_.owned_nodes; ++node)
    if (relaxed[node] != indicator[node]) moved[node] = static_cast<char>((relaxed[node] < 0) != is_cavitated(node));
  if (any_marked(space_.comm, moved)) {
    wrong = moved;
    indicator = std::move(relaxed);
  }
}

void CavitationSolver::fix_cavities() {
  carries_voids_ = equation_.film.cavitation == Cavitation::mass_conserving && any_marked(space_.comm, cavitated_);
  fixed_ = equation_.on_open_edge;
  for (int node = 0; node < space_.node_count(); ++node)
    if (cavitated_[node] != 0) fixed_[node] = static_cast<char>(!carries_voids_);
  carries_voids_ ? transport_->prepare(fixed_, cavitated_) : linear_.prepare(fixed_);
}

void CavitationSolver::solve_with_cavities_fixed(double factor) {
  state_.pressure = equation_.edge_pressures;
  for (int node = 0; node < space_.node_count(); ++node)
    if (cavitated_[node] != 0) state_.pressure[node] = equation_.film.cavitation_pressure;
  space_.distribute(state_.pressure);
  Nodal excess;
  equation_.conduction.apply(state_.pressure, excess);
  for (std::size_t node = 0; node < excess.size(); ++node) excess[node] = equation_.drive[node] - excess[node];
  Nodal guess(carries_voids_ ? indicator.size() : 0);
  for (std::size_t node = 0; node < guess.size(); ++node)
    if (fixed_[node] == 0 && hangs_[node] == 0)
      guess[node] = cavitated_[node] != 0 ? std::min(indicator[node], 0.0)
                                          : equation_.film.cavitation_pressure + std::max(indicator[node], 0.0);
  State response = respond(std::move(excess), guess, factor);
  for (std::size_t node = 0; node < state_.pressure.size(); ++node) state_.pressure[node] += response.pressure[node];
  state_.voids = std::move(response.voids);
}

CavitationSolver::State CavitationSolver::respond(Nodal right_side, const Nodal& guess, double factor) {
  if (!carries_voids_) return {linear_.solve(std::move(right_side)), {}};
  State response{transport_->solve(std::move(right_side), guess, factor), Nodal(space_.node_count())};
  for (int node = 0; node < space_.owned_nodes; ++node)
    if (cavitated_[node] != 0)
      response.voids[node] = -std::exchange(response.pressure[node], 0.0) / transport_->pressure_per_void()[node];
  space_.distribute(response.pressure);
  space_.distribute(response.voids);
  return response;
}

Nodal CavitationSolver::reactions_of(const State& state, const Nodal& right_side) const {
  Nodal sums;
  equation_.conduction.apply(state.pressure, sums);
  const Nodal held_back = carries_voids_ && !state.voids.empty() ? transport_->apply(state.voids) : Nodal(sums.size());
  for (int node = 0; node < space_.node_count(); ++node)
    sums[node] = node < space_.owned_nodes ? right_side[node] + held_back[node] - sums[node] : 0;
  return sums;
}

Nodal CavitationSolver::respond_transposed(Nodal right_side) {
  if (!carries_voids_) return linear_.solve_transposed(std::move(right_side));
  for (int node = 0; node < space_.owned_nodes; ++node)
    if (is_cavitated(node)) right_side[node] = 0;
  return transport_->solve_transposed(std::move(right_side));
}

// A node's void is that of the flow that leaves it, half a cell downstream. The mean over the flows that arrive and
// leave is that at the node itself, to second order.
void CavitationSolver::center_voids() {
  const Nodal net_void = transport_->apply(state_.voids);
  const Nodal net_flow = transport_->apply(Nodal(space_.node_count(), 1.0));
  shown_voids_ = state_.voids;
  for (int node = 0; node < space_.owned_nodes; ++node) {
    const double both_ways = 2 * transport_->outflow(node);
    if (equation_.crossed[node] != 0 && equation_.drive[node] > 0)
      shown_voids_[node] = std::clamp(-net_void[node] / equation_.drive[node], 0.0, 1.0);
    else if (both_ways > net_flow[node])
      shown_voids_[node] = (both_ways * state_.voids[node] - net_void[node]) / (both_ways - net_flow[node]);
  }
  if (space_.degree > 1 && !equation_.film.storage) spread_over_gaps(net_flow);
  space_.distribute(shown_voids_);
}

// Those flows pass through gaps beside the node, whose mean is not its own. On the long cells of a degree above 1, that
// would be the largest error of the friction; so the same oil is spread over the node's own gap.
void CavitationSolver::spread_over_gaps(const Nodal& net_flow) {
  std::vector<Vec2> carried = equation_.carried_flow();
  for (std::size_t q = 0; q < carried.size(); ++q) carried[q] = 1 / equation_.thickness[q] * carried[q];
  const Nodal flows_per_gap = transport_->through(carried);
  const Nodal volumes = space_.around_nodes(equation_.thickness);
  const Nodal areas = space_.node_areas();
  for (int node = 0; node < space_.owned_nodes; ++node) {
    if (!is_cavitated(node)) continue;
    const double mean_gap = (2 * transport_->outflow(node) - net_flow[node]) / flows_per_gap[node];
    const double ratio = mean_gap * areas[node] / volumes[node];
    if (std::abs(ratio - 1) < 0.1) shown_voids_[node] = 1 - (1 - shown_voids_[node]) * ratio;  // and not at a step
  }
}

double CavitationSolver::doubtful_fraction() const {
  double area = 0;
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const int* nodes = space_.nodes_of(cell);
    const auto count = std::count_if(nodes, nodes + space_.nodes_per_cell(),
                                     [&](int node) { return is_cavitated(node) && equation_.on_open_edge[node] == 0; });
    const auto whole = std::count_if(nodes, nodes + space_.nodes_per_cell(), [&](int node) {
      return !is_cavitated(node) && equation_.on_open_edge[node] == 0 && hangs_[node] == 0;
    });
    if (count > 0 && whole > 0) area += space_.map(cell, {0.5, 0.5}).area() / (2 * space_.degree);
  }
  return sum_over(space_.comm, area) / space_.coarse->area();
}

double CavitationSolver::cavitated_fraction() const {
  if (!any_marked(space_.comm, cavitated_)) return 0;
  const Nodal areas = space_.node_areas();
  std::vector<double> sums(2);
  for (int node = 0; node < space_.owned_nodes; ++node) sums[cavitated_[node] != 0 ? 1 : 0] += areas[node];
  sum_over(space_.comm, sums);
  return sums[1] / (sums[0] + sums[1]);
}

}  // namespace tribofem
