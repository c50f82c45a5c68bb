#include "problems/bearings/oil_heat.h"

#include "fem/probing.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem::oil_heat {

Declarations declared;
Declarations fields;

namespace {

const Key& specific_heat =
    declared.quantity("Lubricant/Specific heat", si::specific_heat, "For heat.").positive().example("2 kJ/(kg K)");
const Key& supply_temperature =
    declared.quantity("Lubricant/Supply temperature", si::temperature, "Of the oil that is fed.")
        .above(200)
        .example("45 degC");
const Key& heat_share = declared
                            .number("Lubricant/Heat share",
                                    "The share of the power loss that the oil carries off; with 0 the film stays at "
                                    "the supply temperature. A film-averaged model takes 1 unless it is given.")
                            .at_least(0)
                            .at_most(1)
                            .example("0.8");
const Key& highest_temperature =
    declared
        .quantity("Lubricant/Maximum temperature", si::temperature, "A film with no balance below this has run away.")
        .above(200)
        .by_default("200 degC");
const Key& conductivity =
    fields.quantity("Lubricant/Conductivity", si::thermal_conductivity, "The oil's, for the full model of heat.")
        .usually(0.05, 100)
        .positive()
        .example("0.13 W/(m K)");
const Key& model =
    fields
        .choice("Heat/Model", {"effective", "film-averaged", "full"},
                "One temperature for the whole film, one at each of its points, or one that also varies across it.")
        .by_default("effective");

}  // namespace

const Key& carry_over =
    fields
        .number("Heat/Carry-over",
                "The share of the hot oil out of a pad that enters the next, where fresh oil makes "
                "up the rest. Without it, none, unless the section Supply has the oils mix by their flows.")
        .at_least(0)
        .at_most(1)
        .example("0.8");

namespace {

const Key& runner_temperature = fields
                                    .quantity("Heat/Runner temperature", si::temperature,
                                              "Of the runner, collar or journal, in the full model. Without it, that "
                                              "at which it takes no heat on the whole.")
                                    .above(200)
                                    .example("60 degC");
const Key& pad_conductivity =
    fields
        .quantity(
            "Heat/Pad conductivity", si::thermal_conductivity,
            "Of the pads or the bush, in the full model. It needs the next three keys; without it they are insulated.")
        .positive()
        .example("50 W/(m K)");
const Key& heat_transfer =
    fields
        .quantity("Heat/Heat transfer coefficient", si::heat_transfer, "From their backs and rims to the surroundings.")
        .at_least(0)
        .example("750 W/(m^2 K)");
const Key& ambient_temperature = fields.quantity("Heat/Ambient temperature", si::temperature, "Of those surroundings.")
                                     .above(200)
                                     .example("45 degC");

const Result& effective_temperature =
    declared.result("effective_temperature", si::temperature,
                    "The film's temperature, from the heat balance; or the mean of its field.");
const Result& temperature_rise =
    declared.result("temperature_rise", si::temperature_rise, "That temperature less the supply's.");
const Result& effective_viscosity =
    declared.result("effective_viscosity", si::viscosity, "The viscosity at that temperature.");
const Result& drain_temperature =
    declared.result("drain_temperature", si::temperature, "Of all the oil that leaves the bearing, mixed.");
const Result& oil_heat = declared.result("oil_heat", si::power, "The heat that the oil carries off.");
const Result& peak_temperature =
    fields.result("peak_temperature", si::temperature, "Of the hottest oil, from a field.");
const Result& peak_rise = fields.result("peak_temperature_rise", si::temperature_rise, "That less the supply's.");
const Result& peak_pad_temperature =
    fields.result("peak_pad_temperature", si::temperature, "Of the hottest point of the metal's face.");
const Result& inlet_temperature =
    fields.result("inlet_temperature", si::temperature, "Of the warmest inlet, with the oil that carries over.");
const Result& found_runner_temperature = fields.result("runner_temperature", si::temperature, "If it was not given.");
const Result& runner_heat = fields.result("runner_heat", si::power, "The heat into a runner of a given temperature.");
const Result& pad_heat =
    fields.result("pad_heat", si::power, "The heat through the pads or the bush to the surroundings.");

HeatField read_field(Case& input, bool across, bool pads_follow) {
  HeatField field;
  field.carry_over = input.optional_quantity(carry_over).value_or(0);
  if (pads_follow && !input.has(carry_over))
    input.warn("without " + carry_over.path +
               " or Supply/Flow, every inlet gets fresh oil alone. In a real bearing hot oil carries over, and it runs "
               "hotter.");
  input.blame("carry-over", carry_over);
  if (!across) return field;
  field.conductivity = input.quantity(conductivity);
  field.runner_temperature = input.optional_quantity(runner_temperature);
  if (input.has(pad_conductivity))
    field.pad = {input.quantity(pad_thickness), input.quantity(pad_conductivity), input.quantity(heat_transfer),
                 input.quantity(ambient_temperature)};
  return field;
}

void check_temperature(Case& input, const Heating& heating, const Key& key, double temperature) {
  if (temperature >= heating.highest_temperature)
    throw input.refusal(key, "it must be below " + highest_temperature.path + ".");
  if (!(heating.viscosity_at(temperature) < 1e6)) throw input.refusal(key, "the oil is solid at this temperature.");
}

void read_supplied_oil(Case& input, Heating& heating) {
  heating.specific_heat = input.quantity(specific_heat);
  heating.supply_temperature = input.quantity(supply_temperature);
  heating.highest_temperature = input.quantity(highest_temperature);
  check_temperature(input, heating, supply_temperature, heating.supply_temperature);
  input.blame("heat", supply_temperature);
}

}  // namespace

const Key& pad_thickness =
    fields
        .quantity("Pad/Thickness", si::length,
                  "Of the pads or the bush, for conduction and bending. A journal's tilting pads have their "
                  "pivots this far behind the face.")
        .usually(1e-4, 1)
        .positive()
        .example("20 mm");

void read(Case& input, Lubricant& oil, bool pads_follow) {
  if (!oil.heating) {
    if (input.has(model) && input.choice(model) != "effective")
      throw input.refusal(
          model, oil.gas ? "the walls hold a gas film at their own temperature, so it has no model of heat."
                         : "a temperature field needs an oil that thins with heat: give its Grade, its viscosities, or "
                           "a Temperature coefficient.");
    return;
  }
  Heating& heating = *oil.heating;
  read_supplied_oil(input, heating);
  const std::string kind = input.choice(model);
  if (kind == "effective" || (kind == "film-averaged" && input.has(heat_share)))
    heating.share = input.quantity(heat_share);
  if (kind != "effective") heating.field = read_field(input, kind == "full", pads_follow && !oil.supply.sets_mixing());
  if (heating.field && heating.field->runner_temperature)
    check_temperature(input, heating, runner_temperature, *heating.field->runner_temperature);
  input.blame("oil flow", heating.field ? model : heat_share);
}

void read_effective(Case& input, Lubricant& oil) {
  if (!oil.heating) return;
  if (!input.has(supply_temperature))
    throw bad_input("the oil needs Lubricant/Temperature, or " + supply_temperature.path + " for a balance of heat.",
                    "viscosity");
  read_supplied_oil(input, *oil.heating);
  oil.heating->share = input.quantity(heat_share);
  input.blame("oil flow", heat_share);
}

void report(const Lubricant& oil, const FilmState& state, Report& report) {
  const Heating& heating = *oil.heating;
  const auto error_of = [&](Figure figure) { return state.resolution.error_of(figure); };
  const auto set_temperature = [&](const Result& result, double value, Figure figure) {
    report.set(result, value, scaled(error_of(figure), std::abs(1 - heating.supply_temperature / value)));
  };
  set_temperature(effective_temperature, *state.temperature, Figure::temperature_rise);
  report.set(temperature_rise, *state.temperature - heating.supply_temperature, error_of(Figure::temperature_rise));
  report.set(effective_viscosity, state.viscosity, error_of(Figure::viscosity));
  if (const auto drain = state.oil.drain_temperature)
    set_temperature(drain_temperature, *drain, Figure::drain_temperature);
  report.set(oil_heat, state.oil.heat, error_of(Figure::oil_heat));
  if (!heating.field) return;

  const HeatField& field = *heating.field;
  const FilmHeat& heat = *state.heat;
  set_temperature(peak_temperature, heat.peak_temperature, Figure::peak_temperature);
  report.set(peak_rise, heat.peak_temperature - heating.supply_temperature, error_of(Figure::peak_temperature));
  if (field.conductivity)
    set_temperature(peak_pad_temperature, heat.peak_pad_temperature, Figure::peak_pad_temperature);
  if (field.carry_over > 0 || oil.supply.sets_mixing())
    set_temperature(inlet_temperature, heat.inlet_temperature, Figure::inlet_temperature);
  if (field.conductivity && !field.runner_temperature)
    set_temperature(found_runner_temperature, heat.runner_temperature, Figure::runner_temperature);
  if (field.runner_temperature) report.set(runner_heat, heat.runner_heat, error_of(Figure::runner_heat));
  if (field.pad) report.set(pad_heat, heat.pad_heat, error_of(Figure::pad_heat));
  if (error_of(Figure::peak_temperature).value_or(0) > 0.05)
    report.warn(std::string("the peak temperature is not well resolved; see its estimate.") +
                (field.conductivity
                     ? ""
                     : " Where oil stands still, a film-averaged model has no way to cool it, and the full one has."));
}

void add_columns(const FilmState& state, const std::vector<Vec2>& points, Table& table) {
  for (const Field& field : state.temperatures) {
    table.columns.push_back({field.name, si::temperature});
    const std::vector<double> values = values_at(state.film->space(), field.values, points);
    for (std::size_t row = 0; row < values.size(); ++row) table.rows[row].push_back(values[row]);
  }
}

}  // namespace tribofem::oil_heat
