#include "problems/bearings/oil_film.h"

#include <algorithm>
#include <cmath>

#include "core/text.h"
#include "lubrication/reynolds/film_solver.h"
#include "output/terminal.h"
#include "problems/bearings/gas/gas_keys.h"
#include "problems/bearings/oil_supply.h"
#include "problems/bearings/walls/wall_keys.h"
#include "problems/common/roughness.h"

namespace tribofem::oil_film {

Declarations leading;
const Result& load = leading.result("load", si::force, "The force that the whole bearing carries.");
const Result& minimum_film = leading.result("minimum_film", si::length, "The thinnest film.");
const Result& peak_pressure = leading.result("peak_pressure", si::pressure, "The film's highest pressure.");
const Result& power_loss = leading.result("power_loss", si::power, "The power that friction takes.");

Declarations declared;
Declarations lubricant;

namespace {

const OilKeys oil_keys(lubricant, OilKeys::Use::warming_film);
const Key& flow = declared
                      .choice("Film/Flow", {"laminar", "turbulent", "automatic"},
                              "Turbulent flow needs the density. An automatic one turns turbulent between local "
                              "Reynolds numbers of 500 and 1000.")
                      .by_default("laminar");
const Key& cavitation = declared
                            .choice("Film/Cavitation", {"reynolds", "mass-conserving", "none"},
                                    "What the film does under suction. Without it, a gas does nothing.")
                            .by_default("reynolds");
const Key& cavitation_pressure = declared
                                     .quantity("Lubricant/Cavitation pressure", si::pressure,
                                               "The gauge pressure of a cavity; 0 is one that is open to the air.")
                                     .usually(100, 1e6)
                                     .at_most(0)
                                     .by_default("0 Pa");

const Result& cavitated_fraction =
    declared.result("cavitated_fraction", si::number, "The share of the film's area that has cavitated.");

const Result& reynolds_number = declared.result(
    "reynolds_number", si::number,
    "rho U h / mu, unless the flow is laminar: with the thickest film of a pad, or the clearance of a journal.");

Cavitation read_cavitation(Case& input) {
  const std::string model = input.choice(cavitation);
  return model == "none" ? Cavitation::none : model == "reynolds" ? Cavitation::reynolds : Cavitation::mass_conserving;
}

Lubricant with_gas(Case& input, const OilKeys& keys, const CaseOil& given) {
  Lubricant oil{given.viscosity};
  oil.gas = gas_keys::read(input, keys, given);
  oil.cavitation = input.has(cavitation) ? read_cavitation(input) : Cavitation::none;
  if (input.choice(flow) != "laminar") throw input.refusal(flow, "a gas film is solved as a laminar one.");
  return oil;
}

/// Takes the density to the temperature of the supply, and lets it fall from there.
void let_expand(const CaseOil& given, Lubricant& oil) {
  if (!oil.heating || !(given.expansion > 0)) return;
  Heating& heating = *oil.heating;
  std::optional<DensityLaw>& law = oil.density_law;
  const double supply = heating.supply_temperature;
  const double lighter = std::exp(-given.expansion * (supply - given.density_temperature));
  heating.density *= lighter;
  heating.curve = theory::OilCurve::of_function(
      [curve = heating.curve, lighter](double at) { return curve.kinematic_viscosity(at) / lighter; });
  const auto ratio = [compressed = law, expansion = given.expansion, supply](const OilState& at) {
    return (compressed ? compressed->ratio(at) : 1) * std::exp(-expansion * (at.temperature - supply));
  };
  law = {ratio, law.has_value()};
}

}  // namespace

Oil read(Case& input, bool pads_follow) {
  const CaseOil given = oil_keys.read(input);
  Oil oil{read_lubricant(input, oil_keys, given), {}};
  oil.lubricant.supply = oil_supply::read(input, pads_follow);
  oil_heat::read(input, oil.lubricant, pads_follow);
  let_expand(given, oil.lubricant);
  oil.roughness = rough_walls::read(input);
  oil.walls = wall_keys::read(input, oil.lubricant, oil.roughness.gap);
  return oil;
}

Lubricant read_with_effective_heat(Case& input) {
  const CaseOil given = oil_keys.read(input);
  Lubricant oil = read_lubricant(input, oil_keys, given);
  oil_heat::read_effective(input, oil);
  let_expand(given, oil);
  return oil;
}

const Key& density_key() { return oil_keys.density(); }

Lubricant read_lubricant(Case& input, const OilKeys& keys, const CaseOil& given) {
  const Key& density = keys.density();
  Lubricant oil{given.viscosity};
  input.blame("cavitation", cavitation);
  input.blame("flow", flow);
  if (gas_keys::is_gas(input)) return with_gas(input, keys, given);
  if (given.curve) oil.heating = Heating{*given.curve, input.quantity(density)};
  oil.rheology = given.rheology;
  if (given.compression)
    oil.density_law = {[law = *given.compression](const OilState& at) { return std::exp(law(at.pressure).value); }};
  if (const std::string kind = input.choice(flow); kind != "laminar") {
    if (given.shear)
      throw input.refusal(flow, "the factors of turbulence are those of an oil that does not thin under shear.");
    oil.flow = kind == "turbulent" ? Flow::turbulent : Flow::automatic;
    oil.density = input.quantity(density);
  } else {
    oil.density = input.quantity_for_checks(density);
  }
  oil.cavitation = read_cavitation(input);
  if (oil.cavitation != Cavitation::none) oil.cavitation_pressure = input.quantity(cavitation_pressure);
  return oil;
}

std::optional<double> error_of(const FilmState& state, std::initializer_list<Figure> factors) {
  std::optional<double> sum;
  for (const Figure figure : factors)
    if (const auto error = state.resolution.error_of(figure)) sum = sum.value_or(0) + *error;
  return sum;
}

void report_leading(const FilmState& state, Report& report) {
  report.set(load, state.load, error_of(state, {Figure::load}));
  report.set(minimum_film, state.minimum_film, error_of(state, {Figure::minimum_film}));
  report.set(peak_pressure, state.peak_pressure, error_of(state, {Figure::peak_pressure}));
  report.set(power_loss, state.power_loss, error_of(state, {Figure::power_loss}));
}

void report_resolution(const Lubricant& oil, const FilmState& state, Report& report) {
  if (oil.cavitation != Cavitation::none) report.set(cavitated_fraction, state.cavitated_fraction);
  report.unknowns = state.resolution.unknowns;
  report.warn_of_missed_aim(state.resolution.missed_aim);
}

void report_rest(const Oil& oil, const FilmState& state, Run& run, double clearance) {
  Report& report = run.report;
  wall_keys::report(oil.walls, state, run, clearance);
  oil_supply::report(oil.lubricant, state, report);
  if (oil.lubricant.heating) oil_heat::report(oil.lubricant, state, report);
  report_resolution(oil.lubricant, state, report);

  if (state.load == 0) report.warn("the film carries no load, so the results that are relative to it are left out.");
  rough_walls::report(oil.roughness, state.minimum_film, error_of(state, {Figure::minimum_film}),
                      roughness::finest_of_bearings, run);
}

void report_reynolds_number(const Lubricant& oil, double reynolds, double critical, Report& report) {
  if (oil.flow != Flow::laminar)
    report.set(reynolds_number, reynolds);
  else if (reynolds > critical)
    report.warn("the film's Reynolds number is about " + to_text(reynolds, 4) + ", above " + to_text(critical, 3) +
                ": it may be turbulent, with more friction and load." +
                (oil.gas ? "" : " Set " + flow.path + " = automatic."));
}

}  // namespace tribofem::oil_film
