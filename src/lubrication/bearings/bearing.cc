#include "lubrication/bearings/bearing.h"

#include "core/parallel.h"
#include "fem/probing.h"

namespace tribofem {
namespace {

double pump_power(const FilmSolver& solver) {
  double power = 0;
  for (std::size_t k = 0; k < solver.film().feeds.size(); ++k)
    power += solver.film().feeds[k].pump_power(solver.feeds.states()[k]);
  return power;
}

}  // namespace

void add_flows(const PadFlows& flows, Figures& figures) {
  const double round_off = 1e-12 * (std::abs(flows.inlet) + std::abs(flows.supply));
  figures[Figure::inlet_flow] = {{flows.inlet}, round_off};
  figures[Figure::outlet_flow] = {{flows.outlet}, round_off};
  figures[Figure::side_flow] = {{flows.side}, round_off};
  figures[Figure::supply_flow] = {{flows.supply}, round_off};
}

void solve_bearing(MPI_Comm comm, const Bearing& bearing, FilmState& state, const Progress& progress) {
  Equilibrium& equilibrium = bearing.equilibrium;
  const Lubricant& oil = bearing.lubricant;
  const FilmSolver* solved = nullptr;
  // All that the pump puts into the oil turns into heat, in the restrictors and on the lands.
  const auto all_losses = [&] {
    HeatBalance::Losses losses = bearing.losses(*solved);
    losses.power += equilibrium.lands().copies * pump_power(*solved);
    return losses;
  };
  HeatBalance heat(oil, equilibrium, all_losses, bearing.accuracy.balance_aim());
  std::optional<TemperatureField> field;
  if (oil.has_temperature_field()) field.emplace(oil, bearing.heat_paths(), equilibrium, bearing.accuracy);
  // The effects that are coupled with each other and with any model of heat.
  const std::vector<Block*> blocks{&equilibrium};
  const auto settle = [&](FilmSolver& solver) {
    solved = &solver;
    equilibrium.set_solver(solver);
    if (field)
      field->settle(solver, blocks);
    else
      heat.settle(solver.space().comm, blocks);
    state.power_loss = bearing.losses(solver).power;
    state.minimum_film = equilibrium.minimum_film();
    return equilibrium.has_load() ? state.minimum_film : state.load;
  };
  const auto measure = [&](FilmSolver& solver) {
    const Nodal& pressure = solver.pressure();
    state.maximum_film = equilibrium.maximum_film();
    state.viscosity = heat.viscosity();
    state.temperature = heat.temperature();
    state.cavitated_fraction = solver.cavitation.cavitated_fraction();
    state.peak_pressure = largest_value(solver.space(), pressure);
    // At the nodes: beside a cavity, a polynomial dips below the bound that they keep.
    state.lowest_pressure = smallest_of(comm, pressure);

    Figures figures;
    state.recesses = solver.feeds.states();
    state.pump_power = equilibrium.lands().copies * pump_power(solver);
    for (const RecessState& recess : state.recesses)
      figures[Figure::recess_pressures].values.push_back(recess.pressure);
    if (!state.recesses.empty()) figures[Figure::pump_power] = {{state.pump_power}};
    if (field) field->measure(solver, state, figures);
    figures.merge(bearing.own_figures(solver));
    if (figures.count(Figure::pad_temperatures) > 0)
      figures[Figure::pad_temperatures].unseen = figures[Figure::peak_temperature].unseen;
    figures.insert({{Figure::load, {{state.load}}},
                    {Figure::minimum_film, {{state.minimum_film}}},
                    {Figure::peak_pressure, {{state.peak_pressure}}},
                    {Figure::power_loss, {{state.power_loss}}}});
    if (state.temperature && !field)
      figures.insert({{Figure::temperature_rise, {{heat.rise()}}}, {Figure::viscosity, {{state.viscosity}}}});
    return figures;
  };
  FilmDomain domain = bearing.domain;
  if (field)
    domain.heat = {oil.heating->field->conductivity.has_value(),
                   [&](const FilmSolver& solver) { return field->roughness(solver.space()); },
                   [&](int count) { field->add_layers(count); },
                   [&](double error) { field->refuse_sure_runaway(error); }};
  const RefinedFilm refined = refine_film(comm, domain, bearing.accuracy, settle, measure, progress);
  if (field) field->refuse_runaway(refined.resolution.error_of(Figure::peak_temperature).value_or(0));
  state.film = refined.solver;
  state.resolution = refined.resolution;
  std::map<Figure, double>& errors = state.resolution.errors;
  if (equilibrium.has_load()) errors.erase(Figure::load);
  if (equilibrium.has_given_film()) errors.erase(Figure::minimum_film);
  if (const auto error = state.resolution.relative_error)
    errors[equilibrium.has_load() ? Figure::minimum_film : Figure::load] = *error;
}

}  // namespace tribofem
