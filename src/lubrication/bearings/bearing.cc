#include "lubrication/bearings/bearing.h"

#include "core/parallel.h"
#include "fem/probing.h"
#include "lubrication/feeds/starvation.h"

namespace tribofem {
namespace {

/// Linear elements have their peak at a node, which may stay the same as the cells are halved. A smooth pressure rises
/// between two nodes by up to an eighth of its fall across a cell.
double peak_between_nodes(const FilmSolver& solver, double peak) {
  const ElementSpace& space = solver.space();
  double fall = 0;
  for (int cell = 0; cell < space.cell_count() && space.degree == 1; ++cell) {
    const auto [low, high] = std::minmax_element(space.nodes_of(cell), space.nodes_of(cell) + 4, [&](int a, int b) {
      return solver.pressure()[a] < solver.pressure()[b];
    });
    if (solver.pressure()[*high] >= (1 - 1e-12) * peak && solver.equation.on_open_edge[*high] == 0)
      fall = std::max(fall, peak - solver.pressure()[*low]);
  }
  return max_over(space.comm, fall) / 8;
}

/// The effects that a bearing has, coupled on one mesh after another.
class CoupledBearing {
 public:
  CoupledBearing(const Bearing& bearing, FilmState& state)
      : bearing_(bearing),
        state_(state),
        heat_(
            oil_, equilibrium_, [this] { return losses(); }, bearing.accuracy.balance_aim()) {
    if (bearing.walls.walls.change_shape())
      walls_.emplace(
          bearing.walls, equilibrium_, [this] { return temperatures(); }, bearing.accuracy);
    if (oil_.has_temperature_field())
      field_.emplace(oil_, bearing.grooves, bearing.heat_paths(), equilibrium_, bearing.accuracy);
  }

  RefinedFilm refine(MPI_Comm comm, const Progress& progress);
  /// For the next refinement.
  void starve() { starvation_.emplace(oil_, bearing_.grooves, equilibrium_, bearing_.accuracy.balance_aim()); }

 private:
  double settle(FilmSolver& solver);
  Figures measure(FilmSolver& solver);
  void measure_supply(Figures& figures);

  OilCircuit circuit() const { return OilCircuit::of_film(oil_, bearing_.grooves, *solver_); }
  double recess_power() const;
  Losses losses() const;
  WallTemperatures temperatures() const;

  const Bearing& bearing_;
  const Lubricant& oil_ = bearing_.lubricant;
  Equilibrium& equilibrium_ = bearing_.equilibrium;
  FilmState& state_;
  const FilmSolver* solver_ = nullptr;
  Losses settled_losses_{};  // the bearing's own
  HeatBalance heat_;
  std::optional<TemperatureField> field_;
  std::optional<Starvation> starvation_;
  std::optional<BearingWalls> walls_;
};

double CoupledBearing::recess_power() const { return bearing_.grooves.copies * solver_->pump_power(); }

/// All that the pump puts into the oil of recesses turns into heat, in the restrictors and on the lands.
Losses CoupledBearing::losses() const {
  const Losses own = bearing_.losses(*solver_);
  return {own.power + recess_power(), oil_.supply.sets_mixing() ? circuit().cooling_flow() : own.oil_flow};
}

WallTemperatures CoupledBearing::temperatures() const {
  if (field_) return field_->of_walls(solver_->space());
  const double effective = heat_.temperature().value_or(0);
  return {effective, effective};
}

double CoupledBearing::settle(FilmSolver& solver) {
  solver_ = &solver;
  equilibrium_.set_solver(solver);
  // The effects that are coupled with each other and with any model of heat.
  std::vector<Block*> blocks{&equilibrium_};
  if (starvation_) {
    starvation_->set_solver(solver);
    blocks.push_back(&*starvation_);
  }
  if (walls_) walls_->set_solver(solver);
  if (walls_ && walls_->is_block()) blocks.push_back(&*walls_);
  do {
    if (field_)
      field_->settle(solver, blocks);
    else
      heat_.settle(solver.space().comm, blocks);
  } while (walls_ && walls_->wear());
  settled_losses_ = bearing_.losses(solver);
  state_.power_loss = settled_losses_.power;
  state_.minimum_film = equilibrium_.minimum_film();
  return equilibrium_.has_load() ? state_.minimum_film : state_.load;
}

void CoupledBearing::measure_supply(Figures& figures) {
  const OilSupply& supply = oil_.supply;
  OilBalance& balance = state_.oil = {};
  const Losses& own = settled_losses_;
  balance.fresh_flow = field_ ? field_->circuit().flow() : supply.sets_mixing() ? circuit().flow() : own.oil_flow;
  balance.flow = std::max(bearing_.closed_grooves ? own.oil_flow : balance.fresh_flow, 0.0);
  figures[Figure::oil_flow] = {{balance.flow}};
  balance.was_short = starvation_.has_value();
  if (starvation_) balance.starved_pads = starvation_->starved_pads();
  if (supply.is_directed && supply.flow && !starvation_)
    figures[Figure::least_flow] = {{balance.least_flow.emplace(circuit().least_flow())}};

  state_.recesses = solver_->feeds.states();
  double through_grooves = balance.flow - bearing_.grooves.copies * solver_->porous_flow();
  for (const RecessState& recess : state_.recesses) {
    figures[Figure::recess_pressures].values.push_back(recess.pressure);
    through_grooves -= bearing_.grooves.copies * recess.flow;
  }
  state_.pump_power = recess_power() + pumping_work(oil_.gas, bearing_.closed_grooves.value_or(supply.pressure)) *
                                           std::max(through_grooves, 0.0);
  figures[Figure::pump_power] = {{state_.pump_power}};

  if (!oil_.heating) return;
  const Heating& heating = *oil_.heating;
  balance.heat = field_ ? state_.heat->oil_heat : heating.share * (own.power + recess_power());
  figures.insert({Figure::oil_heat, {{balance.heat}}});
  if (!(balance.flow > 0)) return;
  const double per_watt = 1 / (heating.density * heating.specific_heat * balance.flow);
  balance.drain_temperature = heating.supply_temperature + per_watt * balance.heat;
  figures[Figure::drain_temperature] = {{per_watt * balance.heat}, per_watt * figures[Figure::oil_heat].unseen};
}

Figures CoupledBearing::measure(FilmSolver& solver) {
  const Nodal& pressure = solver.pressure();
  state_.maximum_film = equilibrium_.maximum_film();
  state_.viscosity = heat_.viscosity();
  state_.temperature = heat_.temperature();
  state_.cavitated_fraction = solver.cavitation.cavitated_fraction();
  state_.peak_pressure = largest_value(solver.space(), pressure);
  // At the nodes: beside a cavity, a polynomial dips below the bound that they keep.
  state_.lowest_pressure = smallest_of(solver.space().comm, pressure);

  Figures figures;
  if (field_) field_->measure(solver, state_, figures);
  measure_supply(figures);
  if (solver.film().can_touch()) {
    state_.walls.asperity_load = bearing_.grooves.copies * solver.integrate([](const FilmPoint& at) {
      return std::array{at.contact_pressure};
    })[0];
    figures[Figure::asperity_load] = {{state_.walls.asperity_load}};
  }
  const auto own_figures = [&] { return bearing_.own_figures(solver); };
  if (walls_) walls_->measure(state_, figures);
  figures.merge(walls_ ? walls_->with_pads_responding(own_figures) : own_figures());
  if (figures.count(Figure::pad_temperatures) > 0)
    figures[Figure::pad_temperatures].unseen = figures[Figure::peak_temperature].unseen;
  figures.insert({{Figure::load, {{state_.load}}},
                  {Figure::minimum_film, {{state_.minimum_film}}},
                  {Figure::peak_pressure, {{state_.peak_pressure}, peak_between_nodes(solver, state_.peak_pressure)}},
                  {Figure::power_loss, {{state_.power_loss}}}});
  if (state_.temperature && !field_)
    figures.insert({{Figure::temperature_rise, {{heat_.rise()}}}, {Figure::viscosity, {{state_.viscosity}}}});
  return figures;
}

RefinedFilm CoupledBearing::refine(MPI_Comm comm, const Progress& progress) {
  FilmDomain domain = bearing_.domain;
  domain.has_moving_walls = walls_.has_value();
  domain.has_wear = bearing_.walls.walls.wear.has_value();
  domain.is_balanced = domain.is_balanced || domain.has_moving_walls;
  if (starvation_) {
    domain.cavitation = Cavitation::mass_conserving;
    domain.is_balanced = true;
  }
  if (field_)
    domain.heat = {oil_.heating->field->conductivity.has_value(),
                   [&](const FilmSolver& solver) { return field_->roughness(solver.space()); },
                   [&](int count) { field_->add_layers(count); },
                   [&](double error) { field_->refuse_sure_runaway(error); }};
  RefinedFilm refined = refine_film(
      comm, domain, bearing_.accuracy, [&](FilmSolver& solver) { return settle(solver); },
      [&](FilmSolver& solver) { return measure(solver); }, progress);
  if (field_) field_->refuse_runaway(refined.resolution.error_of(Figure::peak_temperature).value_or(0));
  return refined;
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
  CoupledBearing coupled(bearing, state);
  const OilSupply& supply = bearing.lubricant.supply;
  RefinedFilm refined;
  try {
    refined = coupled.refine(comm, progress);
  } catch (const Overload& overload) {
    if (!supply.is_directed || !supply.flow) throw;
    throw overload.followed_by("That is with full inlets. If the given flow does not fill them, it carries less.");
  }
  // A starved film costs far more than one with full inlets, so it is solved only once those prove to lack oil.
  if (state.oil.least_flow > supply.flow) {
    refined = {};
    coupled.starve();
    try {
      refined = coupled.refine(comm, [&](const std::string& line) { progress("starved, " + line); });
    } catch (const Error& error) {
      if (error.status() == Status::failed) throw;
      throw error.followed_by(
          "The pads are starved: with enough oil to fill their inlets, the bearing has a solution.");
    }
  }
  state.film = refined.solver;
  state.resolution = refined.resolution;
  const Equilibrium& equilibrium = bearing.equilibrium;
  std::map<Figure, double>& errors = state.resolution.errors;
  if (equilibrium.has_load()) errors.erase(Figure::load);
  if (equilibrium.has_given_film() && !bearing.walls.walls.change_shape()) errors.erase(Figure::minimum_film);
  if (const auto error = state.resolution.relative_error)
    errors[equilibrium.has_load() ? Figure::minimum_film : Figure::load] = *error;
}

}  // namespace tribofem
