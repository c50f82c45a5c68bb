#include "lubrication/feeds/feed_solver.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "fem/transfer.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

constexpr int most_iterations = 60;
/// The equilibrium takes differences of solves, which need this precision.
constexpr double precision = 1e-11;
/// An iteration that no longer gains has reached the linear solver's own precision, if that is at least this.
constexpr double least_precision = 1e-7;

/// Of the pressures, over the largest.
double change_between(const std::vector<RecessState>& before, const std::vector<RecessState>& after) {
  double change = 0;
  double size = 1;
  for (std::size_t k = 0; k < after.size(); ++k) {
    change = std::max(change, std::abs(after[k].pressure - before[k].pressure));
    size = std::max(size, std::abs(after[k].pressure));
  }
  return change / size;
}

/// Rows of pressures and of flows differ by many orders of size, so each is scaled by its diagonal.
std::vector<double> solve_scaled(std::vector<double> matrix, std::vector<double> right_side) {
  const std::size_t count = right_side.size();
  for (std::size_t row = 0; row < count; ++row) {
    const double diagonal = matrix[row * count + row];
    for (std::size_t k = 0; k < count; ++k) matrix[row * count + k] /= diagonal;
    right_side[row] /= diagonal;
  }
  std::vector<double> solution = solve_dense(matrix, right_side);
  if (solution.empty()) throw not_converged("the pressures of the recesses have no solution.", "recess");
  return solution;
}

}  // namespace

void FeedSolver::find_rims() {
  const ElementSpace& space = equation_.space;
  Nodal marks(space.node_count(), -1);
  for (const auto& face : space.boundary)
    if (const auto feed = equation_.film.feed_at(face.part))
      for (int a = 0; a <= space.degree; ++a) marks[space.node_on(face, a)] = static_cast<double>(*feed);
  space.agree_on_max(marks);
  recess_of_.assign(marks.begin(), marks.end());
}

std::vector<double> FeedSolver::sums_over_rims(const Nodal& values) const {
  std::vector<double> sums(states_.size());
  for (int node = 0; node < equation_.space.owned_nodes; ++node)
    if (recess_of_[node] >= 0) sums[recess_of_[node]] += values[node];
  sum_over(equation_.space.comm, sums);
  return sums;
}

std::vector<double> FeedSolver::pressures_in(const Nodal& pressure) const {
  if (states_.empty()) return {};
  std::vector<double> means = sums_over_rims(pressure);
  const std::vector<double> counts = sums_over_rims(Nodal(recess_of_.size(), 1.0));
  std::transform(means.begin(), means.end(), counts.begin(), means.begin(), std::divides<>());
  return means;
}

void FeedSolver::add_to_rims(const std::function<double(std::size_t)>& amount, Nodal& sums) const {
  if (states_.empty()) return;
  std::vector<double> shares = sums_over_rims(Nodal(recess_of_.size(), 1.0));
  for (std::size_t k = 0; k < shares.size(); ++k) shares[k] = amount(k) / shares[k];
  for (int node = 0; node < equation_.space.owned_nodes; ++node)
    if (recess_of_[node] >= 0) sums[node] += shares[recess_of_[node]];
}

void FeedSolver::add_integrals(const PlaneFunction& function, Nodal& sums) const {
  add_to_rims([&](std::size_t k) { return equation_.film.feeds[k].integral(function); }, sums);
}

void FeedSolver::add_excess(const PlaneFunction& function, Nodal& sums) const {
  const Film& film = equation_.film;
  if (!film.gas) return;
  add_to_rims(
      [&](std::size_t k) { return (film.gas->density_at(states_[k].pressure) - 1) * film.feeds[k].integral(function); },
      sums);
}

double FeedSolver::volume_of(std::size_t recess) const {
  const Film& film = equation_.film;
  return film.feeds[recess].integral([&](Vec2 at) { return film.gap(film.thickness(at)) + film.feeds[recess].depth; });
}

void FeedSolver::add_compressed(const Nodal& pressure_change, Nodal& sums) const {
  const auto& gas = equation_.film.gas;
  if (!gas) return;
  const std::vector<double> changes = pressures_in(pressure_change);
  add_to_rims([&](std::size_t k) { return volume_of(k) * changes[k] / gas->ambient_pressure; }, sums);
}

/// What each recess takes up itself, as its volume grows and its gas is compressed; with the slope by its pressure.
std::vector<Sloped> FeedSolver::uptakes() const {
  const Film& film = equation_.film;
  const ElementSpace& space = equation_.space;
  const auto* step = film.gas && film.compression ? &*film.compression : nullptr;
  const std::vector<double> anchors =
      step != nullptr ? pressures_in(mean_at_nodes(space, to_cell_nodes(space, step->anchors))) : std::vector<double>();
  std::vector<Sloped> all;
  for (std::size_t k = 0; k < states_.size(); ++k) {
    const double growth = film.squeeze ? film.feeds[k].integral(film.squeeze) : 0;
    const double storing = step != nullptr ? volume_of(k) / step->lag : 0;
    const double density = film.gas ? film.gas->density_at(states_[k].pressure) : 1;
    all.push_back({density * growth + (step != nullptr ? storing * (density - anchors[k]) : 0),
                   film.gas ? (growth + storing) / film.gas->ambient_pressure : 0});
  }
  return all;
}

void FeedSolver::find_influences(const std::vector<Sloped>& uptakes) {
  const std::size_t count = states_.size();
  influences_.clear();
  conductances_.resize(count * count);
  const Nodal nothing(recess_of_.size());
  for (std::size_t k = 0; k < count; ++k) {
    Nodal lift = nothing;
    for (std::size_t node = 0; node < lift.size(); ++node) lift[node] = recess_of_[node] == static_cast<int>(k) ? 1 : 0;
    equation_.space.distribute(lift);
    Nodal outflow;
    equation_.conduction.apply(lift, outflow);
    for (double& value : outflow) value = -value;
    State& influence = influences_.emplace_back(cavitation_.respond(std::move(outflow)));
    for (std::size_t node = 0; node < lift.size(); ++node) influence.pressure[node] += lift[node];
    const std::vector<double> arriving = sums_over_rims(cavitation_.reactions_of(influence, nothing));
    for (std::size_t j = 0; j < count; ++j) conductances_[j * count + k] = -arriving[j];
    conductances_[k * count + k] += uptakes[k].slope;
  }
}

/// Of the restrictors' residuals by the pressures. A starved recess keeps its pressure.
std::vector<double> FeedSolver::jacobian(const std::vector<RecessState>& states) const {
  const std::size_t count = states.size();
  std::vector<double> matrix(count * count);
  for (std::size_t j = 0; j < count; ++j) {
    const Feed::Law law =
        states[j].is_starved ? Feed::Law{0, 1, 0} : equation_.film.feeds[j].law(states[j].pressure, states[j].flow);
    for (std::size_t k = 0; k < count; ++k) matrix[j * count + k] = law.per_flow * conductances_[j * count + k];
    matrix[j * count + j] += law.per_pressure;
  }
  return matrix;
}

/// Newton's method, for a film whose flows are linear in the pressures. A recess that would fall below the cavitation
/// pressure stays there.
std::vector<RecessState> FeedSolver::balance_restrictors() const {
  const Film& film = equation_.film;
  const double least = film.cavitation == Cavitation::none ? -infinity : film.cavitation_pressure;
  const std::size_t count = states_.size();
  std::vector<RecessState> states = states_;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    std::vector<double> lack(count);
    for (std::size_t k = 0; k < count; ++k) {
      const double residual = film.feeds[k].law(states[k].pressure, states[k].flow).residual;
      states[k].is_starved = states[k].pressure <= least && residual > 0;
      lack[k] = states[k].is_starved ? 0 : -residual;
    }
    const std::vector<RecessState> before = states;
    const std::vector<double> step = solve_scaled(jacobian(states), lack);
    for (std::size_t k = 0; k < count; ++k) {
      states[k].pressure = std::max(states[k].pressure + step[k], least);
      for (std::size_t j = 0; j < count; ++j)
        states[j].flow += conductances_[j * count + k] * (states[k].pressure - before[k].pressure);
    }
    if (change_between(before, states) < precision / 100) break;
  }
  return states;
}

// The flows are linear in the pressures for as long as the cavities stay, so each round is a step of Newton's method.
void FeedSolver::solve() {
  const Film& film = equation_.film;
  states_.resize(film.feeds.size());
  if (states_.empty()) return cavitation_.solve();
  find_rims();
  double last_change = infinity;
  for (int round = 0; round < most_iterations; ++round) {
    for (std::size_t node = 0; node < recess_of_.size(); ++node)
      if (recess_of_[node] >= 0) equation_.edge_pressures[node] = states_[recess_of_[node]].pressure;
    cavitation_.solve();
    const std::vector<double> arriving = sums_over_rims(cavitation_.reactions());
    const std::vector<Sloped> own = uptakes();
    for (std::size_t k = 0; k < states_.size(); ++k) states_[k].flow = own[k].value - arriving[k];
    if (round == 0 || film.cavitation != Cavitation::none) find_influences(own);
    const std::vector<RecessState> balanced = balance_restrictors();
    const double change = change_between(states_, balanced);
    states_ = balanced;
    if (change <= precision || (change <= least_precision && change > last_change / 2)) return;
    last_change = change;
  }
  states_.clear();
  throw not_converged("the pressures of the recesses and the film's cavities did not settle on each other.", "recess");
}

double FeedSolver::pump_power() const {
  double power = 0;
  for (std::size_t k = 0; k < states_.size(); ++k) power += equation_.film.feeds[k].pump_power(states_[k]);
  return power;
}

FeedSolver::State FeedSolver::let_respond(State response, const Nodal& right_side) const {
  if (states_.empty()) return response;
  std::vector<double> lack = sums_over_rims(cavitation_.reactions_of(response, right_side));
  for (std::size_t k = 0; k < lack.size(); ++k)
    lack[k] *= states_[k].is_starved ? 0 : equation_.film.feeds[k].law(states_[k].pressure, states_[k].flow).per_flow;
  const std::vector<double> changes = solve_scaled(jacobian(states_), lack);
  for (std::size_t k = 0; k < changes.size(); ++k)
    for (const auto member : {&State::pressure, &State::voids})
      for (std::size_t node = 0; node < (response.*member).size(); ++node)
        (response.*member)[node] += changes[k] * (influences_[k].*member)[node];
  return response;
}

}  // namespace tribofem
