#include "lubrication/thermal/temperature_field.h"

#include <numeric>

#include "core/parallel.h"
#include "core/text.h"
#include "fem/probing.h"
#include "fem/transfer.h"
#include "numerics/anderson.h"

namespace tribofem {
namespace {

FlowLaw flow_of(const std::shared_ptr<const WarmOil>& oil) {
  return [oil](const FilmPlace& place, double thickness, Vec2 velocity) {
    return oil->flow_at(place, thickness, velocity);
  };
}

/// Oil thins about exponentially as it warms, so where cold oil would warm by much, the logarithm of that is nearer.
double tempered(double change) {
  constexpr double scale = 15;  // K
  return std::copysign(scale * std::log1p(std::abs(change) / scale), change);
}

std::vector<double> own_values(const ElementSpace& space, const Layered& function) {
  std::vector<double> values;
  for (const Nodal& layer : function) values.insert(values.end(), layer.begin(), layer.begin() + space.owned_nodes);
  return values;
}

/// Infinity if any is not a number.
double largest_size(MPI_Comm comm, const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::isnan(value) ? infinity : std::max(largest, std::abs(value));
  return max_over(comm, largest);
}

}  // namespace

TemperatureField::TemperatureField(const Lubricant& oil, HeatPaths paths, int copies, const Accuracy& accuracy)
    : oil_(oil),
      heating_(*oil.heating),
      paths_(std::move(paths)),
      copies_(copies),
      tolerance_(std::clamp(3e-3 * accuracy.tolerance.value_or(1e-3), 1e-9, 1e-5)) {}

/// Heat reaches 1 / sqrt(Pe) of the way into the film, and n layers resolve about 1 / n^2 at a wall. A turbulent film
/// has thin layers at both walls.
void TemperatureField::choose_layers(const FilmSolver& solver) {
  const std::optional<double> conductivity = heating_.field->conductivity;
  if (!conductivity) return;
  const double thinned = heating_.viscosity_at(heating_.supply_temperature + 20);
  const auto [carried, conducting, eddies, area] = solver.integrate([&](const FilmPoint& at) {
    return std::array{norm(at.velocity) * at.thickness, 1 / at.thickness,
                      Turbulence(oil_, thinned, at.thickness, at.velocity).eddy_viscosity(0.5), 1.0};
  });
  const double length = std::sqrt(area / static_cast<double>(paths_.grooves.middles.size()));
  const double peclet = heating_.density * heating_.specific_heat * carried / (*conductivity * conducting * length);
  crowding_ = std::min(0.5 * std::log1p(10 * eddies / area), 2.0);
  fewest_layers_ = static_cast<int>(std::clamp(4 + 1.5 * std::pow(peclet, 0.25), 6.0, 12.0) + 3 * crowding_);
}

int TemperatureField::fineness_of(const ElementSpace& space) {
  const double cells = sum_over(space.comm, space.cell_count());
  if (first_cells_ == 0) first_cells_ = cells;
  return std::max(space.degree - 2, 0) + static_cast<int>(std::log2(cells / first_cells_) / 2 + 0.25);
}

Layered TemperatureField::recalled(const ElementSpace& space, const Layers& layers) const {
  Layered rises(layers.size(), Nodal(space.node_count()));
  for (int k = 0; k < layers.size() && !samples_.empty(); ++k)
    rises[k] = from_sketch(space, blend(samples_, layers_.shapes_at(layers.heights[k])));
  return rises;
}

void TemperatureField::settle(FilmSolver& solver, const Run& run, const Run& hold) {
  const ElementSpace& space = solver.space();
  retreats_ = 0;
  bool needs_warm_oil = false;
  if (samples_.empty()) {
    const FlowLaw cold = uniform_flow(oil_, oil_.supply_viscosity(), heating_.supply_temperature);
    try {
      run(cold);
    } catch (const Error& error) {
      if (error.cause() != "pivot") throw;
      needs_warm_oil = true;
      hold(cold);
    }
    choose_layers(solver);
  }
  // At the limit, each degree still has more layers than the one below, so that their error stays in the estimate.
  const int most = Layers::most - 2 * (max_degree - space.degree);
  Layers layers(fewest_layers_ > 1 ? std::min(fewest_layers_ + 2 * fineness_of(space), most) : 1, crowding_);
  rises_ = recalled(space, layers);
  layers_ = std::move(layers);
  if (needs_warm_oil) iterate(solver, hold, 1e-2);
  iterate(solver, run, tolerance_);
  samples_.clear();
  for (const Nodal& layer : rises_) samples_.push_back(sketch(space, layer));
  heat_.peak_temperature = heating_.supply_temperature + peak_rise(space);
  if (heat_.peak_temperature > 2 * heating_.highest_temperature - heating_.supply_temperature) throw runaway();
}

std::shared_ptr<const WarmOil> TemperatureField::solve_film(const ElementSpace& space, const Run& run,
                                                            const Layered& last_held) {
  for (;;) {
    auto oil = std::make_shared<const WarmOil>(oil_, space, layers_, rises_);
    try {
      run(flow_of(oil));
      return oil;
    } catch (const Error& error) {
      if (++retreats_ > 5) throw unsettled(space, error.what());
    }
    for (std::size_t k = 0; k < rises_.size(); ++k) rises_[k] = blend({rises_[k], last_held[k]}, {0.4, 0.6});
  }
}

/// Warmer oil makes less heat, so a plain iteration swings; Anderson's does not. It may not go against the plain step,
/// since that leads to states that are not stable. A runaway is told from the state that it settles in, far past the
/// limit, and never from an iterate on the way.
void TemperatureField::iterate(FilmSolver& solver, const Run& run, double tolerance) {
  constexpr int most_iterations = 120;
  const ElementSpace& space = solver.space();
  const double room = heating_.highest_temperature - heating_.supply_temperature;
  HeatStep step(space, layers_, heating_, paths_.face);
  Anderson anderson(space.comm, 12);
  Layered last_held(rises_.size(), Nodal(space.node_count()));
  double drift = infinity;  // of the mean node since the last factorization, in K
  double miss = 0;
  for (int iteration = 0; iteration < most_iterations && std::isfinite(miss); ++iteration) {
    const auto oil = solve_film(space, run, last_held);
    last_held = rises_;
    const EnergyEquation equation(solver, *oil, heating_, layers_, paths_.grooves);
    if (equation.feeds().inflow == 0 && largest_size(space.comm, own_values(space, rises_)) == 0)
      throw bad_input("no oil flows through the film, so nothing carries its heat off.", "oil flow");
    if (!(equation.feeds().inflow > 0)) throw unsettled(space, "no more of it flows in.");
    if (drift > 4 || iteration % 20 == 0) step.factorize(equation), drift = 0;

    const std::vector<double> now = own_values(space, rises_);
    std::vector<double> plain = own_values(space, step.improve(equation, rises_));
    const double size = largest_size(space.comm, now);
    for (std::size_t i = 0; i < now.size(); ++i) plain[i] = tempered(std::min(plain[i], 3 * room) - now[i]);
    miss = largest_size(space.comm, plain);
    const double hottest = largest_of(space.comm, now);
    if (hottest > 2 * room && miss < 1) throw runaway();

    // A state beyond the limit is never a result: it need only show how far beyond it is.
    if (miss <= std::max(tolerance * size, 0.01 * (hottest - room))) return read_heats(equation, step);

    std::vector<double> change = anderson.improve(now, plain);
    if (miss > 0.05 * size &&
        sum_over(space.comm, std::inner_product(change.begin(), change.end(), plain.begin(), 0.0)) <= 0)
      change = plain;
    const double stride = largest_size(space.comm, change);
    const double scale = std::min(1.0, std::max(40.0, size / 2) / stride);
    const double squares = sum_over(space.comm, std::inner_product(change.begin(), change.end(), change.begin(), 0.0));
    drift += scale * std::sqrt(squares / static_cast<double>(space.global_nodes * rises_.size()));
    for (std::size_t k = 0; k < rises_.size(); ++k) {
      for (int node = 0; node < space.owned_nodes; ++node)
        rises_[k][node] += scale * change[k * space.owned_nodes + node];
      space.distribute(rises_[k]);
    }
  }
  throw unsettled(space, "a step still changes them by " + to_text(miss, 2) + " K.");
}

Error TemperatureField::unsettled(const ElementSpace& space, const std::string& why) const {
  return not_converged("the film and its temperatures did not settle on each other. With oil of up to " +
                       to_text(heating_.supply_temperature + peak_rise(space) - zero_celsius, 3) + " degC, " + why);
}

void TemperatureField::read_heats(const EnergyEquation& equation, const HeatStep& step) {
  const HeatField& field = *heating_.field;
  const std::vector<double> inlets = equation.feeds().inlet_rises(rises_, field.carry_over);
  heat_.inlet_temperature = heating_.supply_temperature + *std::max_element(inlets.begin(), inlets.end());
  heat_.runner_heat = field.runner_temperature ? copies_ * step.sum_of(equation.residual(rises_, inlets)[0]) : 0;
  heat_.pad_heat = copies_ * step.heat_through_pad();
  heat_.oil_heat = copies_ * equation.total_heat() - heat_.runner_heat - heat_.pad_heat;
}

std::vector<double> TemperatureField::roughness(const ElementSpace& space) const {
  std::vector<double> roughness = highest_modes(space, blend(rises_, layers_.weights));
  for (int cell = 0; cell < space.cell_count(); ++cell)
    roughness[cell] *= roughness[cell] * space.map(cell, {0.5, 0.5}).area();
  return roughness;
}

/// The hottest oil may lie between the layers.
double TemperatureField::peak_rise(const ElementSpace& space) const {
  const int intervals = 8 * (layers_.size() - 1);
  Nodal hottest = rises_.back();
  double top = largest_of(space.comm, hottest);
  for (int i = 0; i < intervals; ++i) {
    Nodal level = blend(rises_, layers_.shapes_at((1 - std::cos(pi * i / intervals)) / 2));
    if (const double highest = largest_of(space.comm, level); highest > top) top = highest, hottest = std::move(level);
  }
  return std::max(largest_value(space, hottest), largest_value(space, rises_.back()));
}

Error TemperatureField::runaway() const {
  return bad_input("thermal runaway: the film has no steady state in which all of its oil stays below " +
                       to_text(heating_.highest_temperature - zero_celsius) + " degC.",
                   "heat");
}

void TemperatureField::refuse_sure_runaway(double error) const {
  const double excess = heat_.peak_temperature - heating_.highest_temperature;
  if (excess > error * (heat_.peak_temperature - heating_.supply_temperature)) throw runaway();
}

void TemperatureField::refuse_runaway(double error) const {
  refuse_sure_runaway(error);
  if (heat_.peak_temperature > heating_.highest_temperature)
    throw not_converged(
        "the refinement stopped before it could tell whether the oil stays below its limit. Its peak is about " +
            to_text(heat_.peak_temperature - zero_celsius, 3) + " degC, with an error of " + to_text(error, 2) +
            " of the rise.",
        "heat");
}

void TemperatureField::measure(const FilmSolver& solver, FilmState& state, Figures& figures) const {
  const ElementSpace& space = solver.space();
  const double supply = heating_.supply_temperature;
  const Nodal mean = blend(rises_, layers_.weights);
  // Two solves may agree on a peak by chance, but hardly within the ripples around it.
  const double hot = 0.9 * largest_of(space.comm, mean);
  std::vector<double> ripples = highest_modes(space, mean);
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const int* nodes = space.nodes_of(cell);
    if (std::none_of(nodes, nodes + space.nodes_per_cell(), [&](int node) { return mean[node] > hot; }))
      ripples[cell] = 0;
  }
  const double ripple = largest_of(space.comm, ripples) / 2;
  const auto add_field = [&](const std::string& name, Nodal rises) {
    for (double& value : rises) value += supply;
    state.temperatures.push_back({name, 1, std::move(rises)});
  };
  Nodal areas = space.node_areas();
  areas.resize(space.owned_nodes);
  const double mean_rise = sum_over(space.comm, std::inner_product(areas.begin(), areas.end(), mean.begin(), 0.0)) /
                           sum_over(space.comm, std::accumulate(areas.begin(), areas.end(), 0.0));
  state.temperature = supply + mean_rise;
  state.viscosity = heating_.viscosity_at(supply + mean_rise);
  state.temperatures.clear();
  add_field("temperature", mean);
  FilmHeat& heat = state.heat.emplace(heat_);
  heat.peak_pad_temperature = supply + largest_value(space, rises_.back());
  if (layers_.size() > 1) {
    add_field("pad_temperature", rises_.back());
    heat.runner_temperature = supply + largest_of(space.comm, rises_.front());
    figures[Figure::peak_pad_temperature] = {{heat.peak_pad_temperature - supply}};
    if (!heating_.field->runner_temperature) figures[Figure::runner_temperature] = {{heat.runner_temperature - supply}};
  }
  // The heats are small differences where little goes one way, and the iteration leaves them this much.
  const double noise =
      10 * tolerance_ * (std::abs(heat.oil_heat) + std::abs(heat.runner_heat) + std::abs(heat.pad_heat));
  figures.insert(
      {{Figure::temperature_rise, {{mean_rise}}},
       {Figure::viscosity, {{state.viscosity}}},
       {Figure::peak_temperature, {{heat.peak_temperature - supply}, ripple}},
       {Figure::inlet_temperature, {{heat.inlet_temperature - supply}, ripple * heating_.field->carry_over / 10}},
       {Figure::oil_heat, {{heat.oil_heat}, noise}},
       {Figure::runner_heat, {{heat.runner_heat}, noise}},
       {Figure::pad_heat, {{heat.pad_heat}, noise}}});
}

}  // namespace tribofem
