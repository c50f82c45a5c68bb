#include "lubrication/thermal/heat_step.h"

#include <numeric>

#include "core/parallel.h"
#include "fem/probing.h"

namespace tribofem {
namespace {

void add(double factor, const Layered& change, Layered& to) {
  for (std::size_t k = 0; k < to.size(); ++k)
    for (std::size_t node = 0; node < to[k].size(); ++node) to[k][node] += factor * change[k][node];
}

}  // namespace

HeatStep::HeatStep(const ElementSpace& space, const Layers& layers, const Heating& heating, const PadFace& face)
    : space_(space),
      heating_(heating),
      field_(*heating.field),
      face_(face),

      top_(layers.size() - 1),
      held_(layers.size()) {
  held_.front() = top_ > 0;
  held_.back() = top_ > 0 && field_.pad;
}

double HeatStep::sum_of(const Nodal& values) const {
  return sum_over(space_.comm, std::accumulate(values.begin(), values.begin() + space_.owned_nodes, 0.0));
}

void HeatStep::correct(const Layered& residual, Layered& rises) {
  const std::size_t count = held_.size();
  std::vector<double> right_side(count * space_.owned_nodes);
  for (std::size_t i = 0; i < right_side.size(); ++i) right_side[i] = residual[i % count][i / count];
  // Film and heat settle on each other by about one digit in a step, so a third digit here would be lost.
  const std::vector<double> change = solver_->solve(std::move(right_side), 1e-2);
  for (std::size_t i = 0; i < change.size(); ++i) rises[i % count][i / count] += change[i];
  for (Nodal& layer : rises) space_.distribute(layer);
}

Layered HeatStep::response(int wall, Nodal change) {
  Layered rises(held_.size(), Nodal(space_.node_count()));
  Layered given = rises;
  given[wall] = std::move(change);
  correct(given, rises);
  return rises;
}

void HeatStep::factorize(const EnergyEquation& equation) {
  // The complete factors of many layers fill in like those of a solid. One layer has no conduction to lean on.
  const bool iterates = solver_ ? solver_->iterates() : top_ > 0 && space_.global_nodes * held_.size() > 10000;
  solver_.reset();  // its factors make room
  solver_.emplace(equation.matrix(held_), iterates);

  const Nodal ones(space_.node_count(), 1);
  if (held_.front() && !field_.runner_temperature) {
    per_runner_rise_ = response(0, ones);
    residual_per_runner_rise_ = equation.change_of_residual(per_runner_rise_);
  }
  if (!held_.back() || pad_) return;
  wall_conductances_ = equation.change_of_residual(response(top_, ones))[top_];
  wall_conductances_.resize(space_.owned_nodes);
  for (double& conductance : wall_conductances_) conductance = std::abs(conductance);
  // A liner lies in series with the film.
  const Nodal areas = space_.node_areas();
  Nodal in_series = wall_conductances_;
  resistances_.resize(space_.owned_nodes);
  for (int node = 0; node < space_.owned_nodes; ++node) {
    resistances_[node] = areas[node] > 0 ? field_.pad->lining_resistance / areas[node] : 0;
    in_series[node] /= 1 + wall_conductances_[node] * resistances_[node];
  }
  pad_.emplace(*field_.pad, face_, space_, all_node_positions(space_), all_gather(space_.comm, in_series));
}

/// The change of the wall's temperature once the pad takes this heat.
Nodal HeatStep::conduct(const Nodal& heat, const Nodal& rises) {
  const double ambient = field_.pad->ambient_temperature - heating_.supply_temperature;
  std::vector<double> supplies(space_.owned_nodes);
  const auto passed = [&](int node) { return 1 / (1 + wall_conductances_[node] * resistances_[node]); };
  for (int node = 0; node < space_.owned_nodes; ++node)
    supplies[node] = passed(node) * (heat[node] + wall_conductances_[node] * (rises[node] - ambient));
  solved_ = pad_->solve(all_gather(space_.comm, supplies));
  Nodal change(space_.node_count());
  for (int node = 0; node < space_.owned_nodes; ++node)
    change[node] = passed(node) * solved_.rises[space_.global_index(node)] + resistances_[node] * supplies[node] +
                   ambient - rises[node];
  return change;
}

Layered HeatStep::improve(const EnergyEquation& equation, Layered rises) {
  const std::vector<double> inlets = equation.feeds().inlet_rises(rises);
  Layered residual = equation.residual(rises, inlets);
  for (std::size_t k = 0; k < held_.size(); ++k)
    if (held_[k]) std::fill(residual[k].begin(), residual[k].end(), 0.0);
  if (held_.front() && field_.runner_temperature)
    for (int node = 0; node < space_.owned_nodes; ++node)
      residual[0][node] = *field_.runner_temperature - heating_.supply_temperature - rises[0][node];
  correct(residual, rises);
  if (per_runner_rise_.empty() && !pad_) return rises;

  residual = equation.residual(rises, inlets);
  if (!per_runner_rise_.empty()) {
    const double warming = -sum_of(residual[0]) / sum_of(residual_per_runner_rise_[0]);
    add(warming, per_runner_rise_, rises);
    add(warming, residual_per_runner_rise_, residual);
  }
  if (pad_) add(1, response(top_, conduct(residual[top_], rises[top_])), rises);
  return rises;
}

}  // namespace tribofem
