#include "problems/bearings/oil_film.h"

#include <algorithm>
#include <cmath>

#include "core/text.h"
#include "lubrication/reynolds/film_solver.h"
#include "output/terminal.h"

namespace tribofem::oil_film {

Declarations leading;
const Result& load = leading.result("load", si::force, "The force that the whole bearing carries.");
const Result& minimum_film = leading.result("minimum_film", si::length, "The thinnest film.");
const Result& peak_pressure = leading.result("peak_pressure", si::pressure, "The film's highest pressure.");
const Result& power_loss = leading.result("power_loss", si::power, "The power that friction takes.");

Declarations declared;

namespace {

const Key& viscosity =
    declared
        .quantity(
            "Lubricant/Viscosity", si::viscosity,
            "The oil's dynamic viscosity in the film. For a heat balance, give its grade or two viscosities instead.")
        .positive()
        .starter("0.04 Pa s");
const Key& grade =
    declared.text("Lubricant/Grade", "The ISO VG grade, 10 to 1500, of a mineral oil with a viscosity index near 100.")
        .example("ISO VG 46");
const Key& kinematic_pair =
    declared.quantities("Lubricant/Kinematic viscosities", si::kinematic_viscosity, "At the two Temperatures.")
        .positive()
        .example("46 cSt, 6.8 cSt");
const Key& dynamic_pair = declared
                              .quantities("Lubricant/Dynamic viscosities", si::viscosity,
                                          "At the two Temperatures, if the kinematic ones are not known.")
                              .positive()
                              .example("40 cP, 5.6 cP");
const Key& temperatures =
    declared.quantities("Lubricant/Temperatures", si::temperature, "Those of the two viscosities.")
        .above(200)
        .example("40 degC, 100 degC");
const Key& density =
    declared.quantity("Lubricant/Density", si::density, "For the heat balance.").positive().example("860 kg/m^3");
const Key& specific_heat = declared.quantity("Lubricant/Specific heat", si::specific_heat, "For the heat balance.")
                               .positive()
                               .example("2 kJ/(kg K)");
const Key& supply_temperature =
    declared.quantity("Lubricant/Supply temperature", si::temperature, "Of the oil that is fed.")
        .above(200)
        .example("45 degC");
const Key& heat_share =
    declared
        .number(
            "Lubricant/Heat share",
            "The share of the power loss that the oil carries off; with 0 the film stays at the supply temperature.")
        .at_least(0)
        .at_most(1)
        .example("0.8");
const Key& highest_temperature =
    declared
        .quantity("Lubricant/Maximum temperature", si::temperature, "A film with no balance below this has run away.")
        .above(200)
        .by_default("200 degC");
const Key& cavitation =
    declared.choice("Film/Cavitation", {"reynolds", "mass-conserving", "none"}, "What the film does under suction.")
        .by_default("reynolds");
const Key& cavitation_pressure = declared
                                     .quantity("Lubricant/Cavitation pressure", si::pressure,
                                               "The gauge pressure of a cavity; 0 is one that is open to the air.")
                                     .usually(100, 1e6)
                                     .at_most(0)
                                     .by_default("0 Pa");
const Key& roughness = declared
                           .quantities("Surfaces/Roughness", si::length,
                                       "The rms roughness of each of the two surfaces, or one value for both together.")
                           .usually(1e-10, 1e-4)
                           .at_least(0)
                           .example("0.4 um, 0.2 um");

const Result& effective_temperature =
    declared.result("effective_temperature", si::temperature, "The film's temperature, from the heat balance.");
const Result& temperature_rise =
    declared.result("temperature_rise", si::temperature_rise, "That temperature less the supply's.");
const Result& effective_viscosity =
    declared.result("effective_viscosity", si::viscosity, "The viscosity at that temperature.");
const Result& cavitated_fraction =
    declared.result("cavitated_fraction", si::number, "The share of the film's area that has cavitated.");
const Result& lambda_ratio =
    declared.result("lambda_ratio", si::number, "The minimum film over the combined roughness.");

theory::OilCurve read_curve(Case& input, const Key& source, double oil_density) {
  if (&source == &grade) {
    std::string name = lower_case(input.text(grade));
    name.erase(std::remove(name.begin(), name.end(), ' '), name.end());
    std::vector<std::string> known;
    for (const int number : theory::OilCurve::grades()) {
      known.push_back(std::to_string(number));
      for (const char* prefix : {"", "vg", "iso", "isovg"})
        if (name == prefix + known.back()) return theory::OilCurve::of_grade(number);
    }
    throw input.refusal(grade, "expected one of ISO VG " + join(known, ", ") + ".");
  }
  const std::vector<double> values = input.quantities(source, 2);
  const std::vector<double> at = input.quantities(temperatures, 2);
  const double divisor = &source == &dynamic_pair ? oil_density : 1;
  return input.about(source, [&] { return theory::OilCurve(at[0], values[0] / divisor, at[1], values[1] / divisor); });
}

Heating read_heating(Case& input, const Key& source) {
  const double oil_density = input.quantity(density);
  Heating heating{read_curve(input, source, oil_density),
                  oil_density,
                  input.quantity(specific_heat),
                  input.quantity(supply_temperature),
                  input.quantity(heat_share),
                  input.quantity(highest_temperature)};
  if (heating.supply_temperature >= heating.highest_temperature)
    throw input.refusal(supply_temperature, "it must be below " + highest_temperature.path + ".");
  if (!(heating.viscosity_at(heating.supply_temperature) < 1e6))
    throw input.refusal(supply_temperature, "the oil is solid at this temperature.");
  input.blame("heat", supply_temperature);
  input.blame("oil flow", heat_share);
  input.blame("cavitation", cavitation);
  return heating;
}

}  // namespace

Oil read(Case& input) {
  const Key* source = nullptr;
  for (const Key* key : {&viscosity, &grade, &kinematic_pair, &dynamic_pair}) {
    if (!input.has(*key)) continue;
    if (source != nullptr)
      throw input.refusal(*key, source->path + " already gives the viscosity; keep one of the two.");
    source = key;
  }

  Oil oil;
  if (source == nullptr || source == &viscosity)
    oil.lubricant.viscosity = input.quantity(viscosity);
  else
    oil.lubricant.heating = read_heating(input, *source);
  const std::string model = input.choice(cavitation);
  oil.lubricant.cavitation = model == "none"       ? Cavitation::none
                             : model == "reynolds" ? Cavitation::reynolds
                                                   : Cavitation::mass_conserving;
  if (model != "none") oil.lubricant.cavitation_pressure = input.quantity(cavitation_pressure);

  if (input.has(roughness)) {
    const std::vector<double> each = input.quantities(roughness);
    oil.roughness = std::hypot(each.front(), each.size() == 2 ? each.back() : 0);
    if (each.size() > 2 || oil.roughness == 0)
      throw input.refusal(roughness, "expected one or two values, not all zero.");
  }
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

void report_rest(const Oil& oil, const FilmState& state, double speed_times_film, double critical_reynolds_number,
                 Report& report) {
  const auto& heating = oil.lubricant.heating;
  if (heating) {
    const double rise = *state.temperature - heating->supply_temperature;
    const auto error = error_of(state, {Figure::temperature_rise});
    report.set(effective_temperature, *state.temperature, scaled(error, rise / *state.temperature));
    report.set(temperature_rise, rise, error);
    report.set(effective_viscosity, state.viscosity, error_of(state, {Figure::viscosity}));
  }
  if (oil.lubricant.cavitation != Cavitation::none) report.set(cavitated_fraction, state.cavitated_fraction);
  report.unknowns = state.resolution.unknowns;
  report.warn_of_missed_aim(state.resolution.missed_aim);

  if (state.load == 0) report.warn("the film carries no load, so the results that are relative to it are left out.");
  if (state.maximum_film > 0.1 * std::sqrt(state.film->space().coarse->area()))
    report.warn("the film is up to " + show(state.maximum_film, si::length) +
                " thick, which is not thin against the bearing. Are the units right? Formulas are in meters.");
  if (oil.roughness) {
    const double ratio = state.minimum_film / *oil.roughness;
    report.set(lambda_ratio, ratio, error_of(state, {Figure::minimum_film}));
    if (ratio < 3)
      report.warn("the minimum film is only " + to_text(ratio, 2) + " times the roughness: asperities touch.");
  }
  if (oil.lubricant.cavitation == Cavitation::none && state.load != 0 &&
      state.lowest_pressure < -1e-3 * state.peak_pressure)
    report.warn("the pressure is negative, down to " + show(state.lowest_pressure, si::pressure) +
                ": a real film would cavitate.");
  constexpr double typical_density = 860;
  const double reynolds = (heating ? heating->density : typical_density) * speed_times_film / state.viscosity;
  if (reynolds > critical_reynolds_number)
    report.warn("the film's Reynolds number is about " + to_text(reynolds, 4) + ": it may be turbulent.");
}

}  // namespace tribofem::oil_film
