#include "lubrication/thermal/temperature_field.h"

#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "fem/probing.h"
#include "fem/transfer.h"
#include "lubrication/thermal/heat_step.h"
#include "numerics/anderson.h"

namespace tribofem {
namespace {

constexpr int sample_degree = 4;
constexpr int samples_per_cell = (sample_degree + 1) * (sample_degree + 1);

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

void TemperatureField::remember(const ElementSpace& space) {
  const LineBasis& lattice = LineBasis::of_degree(sample_degree);
  samples_.assign(rises_.size(), Nodal(space.coarse->cells.size() * samples_per_cell, -infinity));
  for (int cell = 0; cell < space.cell_count(); ++cell)
    for (int i = 0; i < samples_per_cell; ++i) {
      const Patch& patch = space.cells[cell];
      const Vec2 reference{(lattice.nodes[i % lattice.size] - patch.corner.x) / patch.sides().x,
                           (lattice.nodes[i / lattice.size] - patch.corner.y) / patch.sides().y};
      if (std::max(std::abs(reference.x - 0.5), std::abs(reference.y - 0.5)) > 0.5 + 1e-9) continue;
      for (std::size_t k = 0; k < rises_.size(); ++k)
        samples_[k][patch.coarse_cell * samples_per_cell + i] = space.evaluate(cell, rises_[k], reference).value;
    }
  for (Nodal& layer : samples_) max_over(space.comm, layer);
}

Layered TemperatureField::recalled(const ElementSpace& space, const Layers& layers) const {
  Layered rises(layers.size(), Nodal(space.node_count()));
  for (int k = 0; k < layers.size() && !samples_.empty(); ++k) {
    const Nodal values = blend(samples_, layers_.shapes_at(layers.heights[k]));
    std::vector<CellSample> samples;
    for (const Patch& patch : space.cells) {
      CellSample& sample = samples.emplace_back(CellSample{{patch.coarse_cell, 1, {}}, sample_degree, {}});
      std::copy_n(&values[patch.coarse_cell * samples_per_cell], samples_per_cell, sample.values.begin());
    }
    rises[k] = interpolate(space, samples);
  }
  return rises;
}

void TemperatureField::settle(FilmSolver& solver, const std::function<void(const FlowLaw&)>& run) {
  const ElementSpace& space = solver.space();
  if (samples_.empty()) {
    run(uniform_flow(oil_, oil_.supply_viscosity()));
    choose_layers(solver);
  }

  const int fineness = fineness_of(space);
  Layers layers(fewest_layers_ > 1 ? std::min(fewest_layers_ + 2 * fineness, Layers::most) : 1, crowding_);
  rises_ = recalled(space, layers);
  layers_ = std::move(layers);
  samples_.clear();
  iterate(solver, run, std::min(fineness, 4));
  remember(space);
  heat_.peak_temperature = heating_.supply_temperature + peak_rise(space);
  if (heat_.peak_temperature > 2 * heating_.highest_temperature - heating_.supply_temperature) refuse_runaway();
}

/// Warmer oil makes less heat, so a plain iteration swings; Anderson's does not. The strides are bounded, since cold
/// oil would make far too much.
void TemperatureField::iterate(FilmSolver& solver, const std::function<void(const FlowLaw&)>& run, int fineness) {
  constexpr int most_iterations = 120;
  const ElementSpace& space = solver.space();
  HeatStep step(space, layers_, heating_, paths_.face, fineness);
  Anderson anderson(space.comm, 12);
  double drift = infinity;  // in K, since the last factorization
  double miss = 0;
  for (int iteration = 0; iteration < most_iterations && std::isfinite(miss); ++iteration) {
    const auto oil = std::make_shared<const WarmOil>(oil_, space, layers_, rises_);
    run([oil](const FilmPlace& place, double thickness, Vec2 velocity) {
      return oil->flow_at(place, thickness, velocity);
    });
    const EnergyEquation equation(solver, *oil, heating_, layers_, paths_.grooves);
    if (!(equation.feeds().inflow > 0))
      throw bad_input("no oil flows through the film, so nothing carries its heat off.", "oil flow");
    if (drift > 12 || iteration % 20 == 0) step.factorize(equation), drift = 0;

    const std::vector<double> now = own_values(space, rises_);
    std::vector<double> change = own_values(space, step.improve(equation, rises_));
    std::transform(change.begin(), change.end(), now.begin(), change.begin(), std::minus<>());
    const double size = largest_size(space.comm, now);
    miss = largest_size(space.comm, change);
    if (getenv("TRACE"))
      printf("  it %d p %d n %zu x %d size %g miss %g drift %g t %.2f\n", iteration, space.degree, space.global_nodes,
             layers_.size(), size, miss, drift, clock() * 1e-6);
    if (miss <= tolerance_ * size) {
      const std::vector<double> inlets = equation.feeds().inlet_rises(rises_, heating_.field->carry_over);
      heat_.inlet_temperature = heating_.supply_temperature + *std::max_element(inlets.begin(), inlets.end());
      heat_.runner_heat =
          heating_.field->runner_temperature ? copies_ * step.sum_of(equation.surplus(rises_, inlets)[0]) : 0;
      heat_.pad_heat = copies_ * step.heat_through_pad();
      heat_.oil_heat = copies_ * equation.total_heat() - heat_.runner_heat - heat_.pad_heat;
      return;
    }

    change = anderson.improve(now, change);
    const double stride = largest_size(space.comm, change);
    const double scale = std::min(1.0, std::max(15.0, size / 2) / stride);
    drift += scale * stride;
    for (std::size_t k = 0; k < rises_.size(); ++k) {
      for (int node = 0; node < space.owned_nodes; ++node)
        rises_[k][node] += scale * change[k * space.owned_nodes + node];
      space.distribute(rises_[k]);
    }
  }
  throw not_converged("the film and its temperatures did not settle on each other: the last step was still " +
                      to_text(miss, 2) + " K.");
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

void TemperatureField::refuse_runaway() const {
  if (heat_.peak_temperature > heating_.highest_temperature)
    throw bad_input("thermal runaway: the film has no steady state in which all of its oil stays below " +
                        to_text(heating_.highest_temperature - zero_celsius) + " degC.",
                    "heat");
}

void TemperatureField::measure(const FilmSolver& solver, FilmState& state, Figures& figures) const {
  const ElementSpace& space = solver.space();
  const double supply = heating_.supply_temperature;
  const auto add_field = [&](const std::string& name, Nodal rises) {
    for (double& value : rises) value += supply;
    state.temperatures.push_back({name, 1, std::move(rises)});
  };
  const Nodal mean = blend(rises_, layers_.weights);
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
  figures.insert({{Figure::temperature_rise, {{mean_rise}}},
                  {Figure::viscosity, {{state.viscosity}}},
                  {Figure::peak_temperature, {{heat.peak_temperature - supply}}},
                  {Figure::inlet_temperature, {{heat.inlet_temperature - supply}}},
                  {Figure::oil_heat, {{heat.oil_heat}, noise}},
                  {Figure::runner_heat, {{heat.runner_heat}, noise}},
                  {Figure::pad_heat, {{heat.pad_heat}, noise}}});
}

}  // namespace tribofem
