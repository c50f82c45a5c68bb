#include "lubrication/thermal/temperature_field.h"

#include <numeric>

#include "core/parallel.h"
#include "core/text.h"
#include "fem/probing.h"
#include "fem/transfer.h"

namespace tribofem {
namespace {

/// In K: a rise that about halves an oil's viscosity.
constexpr double thinning_scale = 15;

/// Oil thins about exponentially as it warms, so where cold oil would warm by much, the logarithm of that is nearer.
double tempered(double change) {
  return std::copysign(thinning_scale * std::log1p(std::abs(change) / thinning_scale), change);
}

std::vector<double> own_values(const ElementSpace& space, const Layered& function) {
  std::vector<double> values;
  for (const Nodal& layer : function) values.insert(values.end(), layer.begin(), layer.begin() + space.owned_nodes);
  return values;
}

double mean_over(const ElementSpace& space, const Nodal& function) {
  Nodal areas = space.node_areas();
  areas.resize(space.owned_nodes);
  return sum_over(space.comm, std::inner_product(areas.begin(), areas.end(), function.begin(), 0.0)) /
         sum_over(space.comm, std::accumulate(areas.begin(), areas.end(), 0.0));
}

}  // namespace

TemperatureField::TemperatureField(const Lubricant& oil, const Grooves& grooves, HeatPaths paths,
                                   Equilibrium& equilibrium, const Accuracy& accuracy)
    : oil_(oil),
      heating_(*oil.heating),
      grooves_(grooves),
      paths_(std::move(paths)),
      equilibrium_(equilibrium),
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
  const double length = std::sqrt(area / static_cast<double>(grooves_.middles.size()));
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

/// The rises at the nodes of one mesh, as a block of the coupled iteration.
class TemperatureField::Temperatures final : public Block {
 public:
  Temperatures(TemperatureField& field, FilmSolver& solver, double tolerance)
      : field_(field),
        solver_(solver),
        space_(solver.space()),
        tolerance_(tolerance),
        step_(space_, field.layers_, field.heating_, field.paths_.face) {
    share_oil();
  }

  bool has_values() const override { return true; }
  std::vector<double> values() const override { return own_values(space_, field_.rises_); }
  double scale() const override { return thinning_scale; }

  void move_to(const std::vector<double>& values) override {
    double squares = 0;
    auto value = values.begin();
    for (Nodal& layer : field_.rises_) {
      for (int node = 0; node < space_.owned_nodes; ++node, ++value) {
        squares += square(*value - layer[node]);
        layer[node] = *value;
      }
      space_.distribute(layer);
    }
    drift_ +=
        std::sqrt(sum_over(space_.comm, squares) / static_cast<double>(space_.global_nodes * field_.rises_.size()));
    share_oil();
  }

  /// A runaway is told from the state that it settles in, far past the limit, and never from an iterate on the way.
  Correction correct(double /*slack*/) override {
    const Heating& heating = field_.heating_;
    const double room = heating.highest_temperature - heating.supply_temperature;
    const std::vector<double> now = values();
    const double size = largest_size(space_.comm, now);
    const EnergyEquation equation(solver_, *oil_, heating, field_.layers_, field_.grooves_);
    if (equation.feeds().inflow == 0 && size == 0)
      throw bad_input("no oil flows through the film, so nothing carries its heat off.", "oil flow");
    if (!(equation.feeds().inflow > 0)) throw field_.unsettled(space_, "no more of it flows in.");
    if (drift_ > 4 || sweeps_ % 20 == 0) {
      step_.factorize(equation);
      drift_ = 0;
    }
    ++sweeps_;

    std::vector<double> change = own_values(space_, step_.improve(equation, field_.rises_));
    field_.metal_ = step_.metal();
    for (std::size_t i = 0; i < now.size(); ++i) change[i] = tempered(std::min(change[i], 3 * room) - now[i]);
    const double miss = largest_size(space_.comm, change);
    const double hottest = largest_of(space_.comm, now);
    if (hottest > 2 * room && miss < 1) throw field_.runaway();

    // A state beyond the limit is never a result: it need only show how far beyond it is.
    const bool is_settled = std::isfinite(miss) && miss <= std::max(tolerance_ * size, 0.01 * (hottest - room));
    if (is_settled) field_.read_heats(equation, step_);
    return {is_settled, std::move(change), miss / std::max(size, miss), std::max(40.0, size / 2), miss <= 0.05 * size};
  }

 private:
  void share_oil() {
    oil_ = std::make_shared<const WarmOil>(field_.oil_, space_, field_.layers_, field_.rises_);
    const auto flow = [oil = oil_](const FilmPlace& place, double h, Vec2 velocity) {
      return oil->flow_at(place, h, velocity);
    };
    field_.equilibrium_.set_oil(flow, field_.oil_.supply_viscosity());
  }

  TemperatureField& field_;
  FilmSolver& solver_;
  const ElementSpace& space_;
  double tolerance_;
  HeatStep step_;
  std::shared_ptr<const WarmOil> oil_;
  double drift_ = 0;  // of the mean node since the last factorization, in K
  int sweeps_ = 0;
};

void TemperatureField::iterate(FilmSolver& solver, std::vector<Block*> blocks, double tolerance) {
  Temperatures temperatures(*this, solver, tolerance);
  blocks.insert(blocks.begin() + 1, &temperatures);  // after the equilibrium, and before what feels the metal
  if (const auto why = settle_together(solver.space().comm, blocks)) throw unsettled(solver.space(), *why);
}

void TemperatureField::settle(FilmSolver& solver, const std::vector<Block*>& others) {
  const ElementSpace& space = solver.space();
  if (samples_.empty()) {
    const double cold = oil_.supply_viscosity();
    equilibrium_.set_oil(uniform_flow(oil_, cold, heating_.supply_temperature), cold);
    try {
      settle_or_throw(space.comm, others);
    } catch (const Error& error) {
      if (error.cause() != "pivot") throw;
      equilibrium_.holds_angles = true;  // the pad may find its tilt once the oil is warm
      settle_or_throw(space.comm, others);
    }
    choose_layers(solver);
  }
  // At the limit, each degree still has more layers than the one below, so that their error stays in the estimate.
  const int most = Layers::most - 2 * (max_degree - space.degree);
  Layers layers(fewest_layers_ > 1 ? std::min(fewest_layers_ + 2 * fineness_of(space), most) : 1, crowding_);
  rises_ = recalled(space, layers);
  layers_ = std::move(layers);
  if (equilibrium_.holds_angles) iterate(solver, others, 1e-2);
  equilibrium_.holds_angles = false;
  iterate(solver, others, tolerance_);
  samples_.clear();
  for (const Nodal& layer : rises_) samples_.push_back(sketch(space, layer));
  heat_.peak_temperature = heating_.supply_temperature + peak_rise(space);
  if (heat_.peak_temperature > 2 * heating_.highest_temperature - heating_.supply_temperature) throw runaway();
}

WallTemperatures TemperatureField::of_walls(const ElementSpace& space) const {
  const double supply = heating_.supply_temperature;
  if (rises_.empty()) return {supply, supply};
  Nodal face = rises_.back();
  for (double& value : face) value += supply;
  return {supply + mean_over(space, rises_.front()), mean_over(space, face), face, metal_};
}

Error TemperatureField::unsettled(const ElementSpace& space, const std::string& why) const {
  return not_converged("the film and its temperatures did not settle on each other. With oil of up to " +
                       to_text(heating_.supply_temperature + peak_rise(space) - zero_celsius, 3) + " degC, " + why);
}

void TemperatureField::read_heats(const EnergyEquation& equation, const HeatStep& step) {
  const HeatField& field = *heating_.field;
  const int copies = grooves_.copies;
  const std::vector<double> inlets = equation.feeds().inlet_rises(rises_);
  heat_.inlet_temperature = heating_.supply_temperature + *std::max_element(inlets.begin(), inlets.end());
  heat_.runner_heat = field.runner_temperature ? copies * step.sum_of(equation.residual(rises_, inlets)[0]) : 0;
  heat_.pad_heat = copies * step.heat_through_pad();
  heat_.oil_heat =
      copies * (equation.total_heat() + equation.feeds().throttle_heat) - heat_.runner_heat - heat_.pad_heat;
  circuit_ = equation.feeds().circuit();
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
    if (const double highest = largest_of(space.comm, level); highest > top) {
      top = highest;
      hottest = std::move(level);
    }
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
  const double ripple = largest_of(space.comm, ripples);
  const auto add_field = [&](const std::string& name, Nodal rises) {
    for (double& value : rises) value += supply;
    state.temperatures.push_back({name, 1, std::move(rises)});
  };
  const double mean_rise = mean_over(space, mean);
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
  // The heats are small differences where little goes one way. The iteration ends when a step is within its tolerance,
  // and the slowest iterations then have some ten such steps to go.
  const double noise =
      10 * tolerance_ * (std::abs(heat.oil_heat) + std::abs(heat.runner_heat) + std::abs(heat.pad_heat));
  figures.insert({{Figure::temperature_rise, {{mean_rise}}},
                  {Figure::viscosity, {{state.viscosity}}},
                  {Figure::peak_temperature, {{heat.peak_temperature - supply}, ripple}},
                  {Figure::inlet_temperature, {{heat.inlet_temperature - supply}}},
                  {Figure::oil_heat, {{heat.oil_heat}, noise}},
                  {Figure::runner_heat, {{heat.runner_heat}, noise}},
                  {Figure::pad_heat, {{heat.pad_heat}, noise}}});
  if (!heating_.field->sensors.empty()) read_sensors(space, state, figures);
}

void TemperatureField::read_sensors(const ElementSpace& space, FilmState& state, Figures& figures) const {
  std::vector<Vec2> points = heating_.field->sensors;
  std::transform(points.begin(), points.end(), points.begin(), paths_.on_film);
  const std::vector<double> rises = values_at(space, rises_.back(), points);
  state.sensor_temperatures.clear();
  for (const double rise : rises) {
    state.sensor_temperatures.push_back(heating_.supply_temperature + rise);
    if (std::isnan(rise))
      throw bad_input("sensor " + std::to_string(state.sensor_temperatures.size()) +
                          " is not under the film: it lies in a groove or a recess, or off the pad.",
                      "sensors");
  }
  figures[Figure::sensor_temperatures] = {rises};
}

}  // namespace tribofem
