#include "problems/contact/lubricated/contact_heat.h"

#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/friction/flash_keys.h"

namespace tribofem::contact_heat {

Declarations declared;
Declarations results;

namespace {

const Key& model =
    declared
        .choice("Heat/Model", {"isothermal", "full"},
                "With 'full' the temperature varies through the film, both bodies conduct, and the oil's law of "
                "shear acts on the flow too. Oil and bodies arrive at Lubricant/Temperature.")
        .example("full");
const Key& conductivity = declared.quantity("Lubricant/Conductivity", si::thermal_conductivity, "For heat.")
                              .usually(0.05, 100)
                              .positive()
                              .example("0.14 W/(m K)");
const Key& specific_heat =
    declared.quantity("Lubricant/Specific heat", si::specific_heat, "For heat.").positive().example("2 kJ/(kg K)");
const Key& shear_modulus =
    declared
        .quantity(
            "Lubricant/Shear modulus", si::pressure,
            "With heat: of the glassy oil. It limits the traction at a small slip, as the bodies' own elasticity does.")
        .usually(1e5, 1e10)
        .positive()
        .example("1 GPa");

const Result& of_oil =
    results.result("peak_temperature_rise", si::temperature_rise, "Of the oil, where the bodies bear load.");
const Result& of_first =
    results.result("body_1_temperature_rise", si::temperature_rise, "The largest of that surface there.");
const Result& of_second = results.result("body_2_temperature_rise", si::temperature_rise, "The same for Body 2.");
const Result& hottest = results.result("peak_temperature", si::temperature, "Of the oil.");
const Result& first_share =
    results.result("body_1_heat_share", si::number, "Of the film's heat, the share that Body 1 takes.");
const Result& second_share =
    results.result("body_2_heat_share", si::number, "The same for Body 2. The oil carries off the rest.");

}  // namespace

bool is_wanted(Case& input) { return input.has(model) && input.choice(model) == "full"; }

ehl::Heat read(Case& input, const OilKeys& keys, const CaseOil& oil,
               const std::array<friction::HeatedBody, 2>& bodies) {
  if (!oil.warming)
    throw input.refusal(
        model,
        "the oil's viscosity must depend on its temperature. Give it a Grade, a Temperature coefficient, "
        "or viscosities at Temperatures.");
  return {oil.temperature,
          oil.warming,
          input.quantity(conductivity),
          input.quantity(keys.density()) * input.quantity(specific_heat),
          oil.expansion,
          input.optional_quantity(shear_modulus).value_or(infinity),
          bodies};
}

void report(const ehl::Problem& problem, const ehl::Solution& solution, Report& report) {
  if (!problem.heat || !solution.heat) return;
  const ehl::Heat& heat = *problem.heat;
  const ehl::Estimated& rise = solution.oil_rise;
  report.set(of_oil, rise.value, rise.error);
  report.set(of_first, solution.first_rise.value, solution.first_rise.error);
  report.set(of_second, solution.second_rise.value, solution.second_rise.error);
  report.set(hottest, heat.temperature + rise.value, scaled(rise.error, rise.value / (heat.temperature + rise.value)));
  report.set(first_share, solution.heat->into_bodies[0] / solution.heat->made);
  report.set(second_share, solution.heat->into_bodies[1] / solution.heat->made);
  check(problem, solution, report);
}

void check(const ehl::Problem& problem, const ehl::Solution& solution, Report& report) {
  if (!problem.heat) return;
  const ehl::Heat& heat = *problem.heat;
  const ehl::Estimated& rise = solution.oil_rise;
  const double reach = solution.scales.patch.x + solution.scales.wedge.x;
  for (const int i : {0, 1}) {
    const friction::HeatedBody& body = heat.bodies[i];
    const double speed = problem.speeds[i];
    if (const double peclet = std::abs(speed) * reach * body.heat_capacity / (2 * body.conductivity);
        peclet < 1 && rise.value > 3)
      report.warn("Body " + std::to_string(i + 1) + " moves so slowly (a Peclet number of " + to_text(peclet, 2) +
                  ") that it also conducts along its surface, which the model leaves out. The real contact is cooler.");
    flash_keys::check_coating(body, i, problem.contact.bodies[i], reach, speed, report);
  }
  if (heat.temperature + rise.value > zero_celsius + 300)
    report.warn("the oil reaches " + show(heat.temperature + rise.value, si::temperature) +
                ", far beyond its data. Surfaces that are so hot are likely to scuff.");
  if (problem.moving)
    report.warn("the temperatures are those of the smooth bodies, and are held while the bumps pass.");
}

}  // namespace tribofem::contact_heat
