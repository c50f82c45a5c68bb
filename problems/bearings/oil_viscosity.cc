#include "problems/bearings/oil_viscosity.h"

#include <cmath>

#include "problems/common/oil_grade.h"

namespace tribofem::oil_viscosity {

Declarations declared;

namespace {

const Key& viscosity = declared
                           .quantity("Lubricant/Viscosity", si::viscosity,
                                     "The oil's dynamic viscosity in the film. For a model of heat, give its grade or "
                                     "its viscosities instead, or "
                                     "add the Temperature coefficient.")
                           .positive()
                           .starter("0.04 Pa s");
const Key& coefficient =
    declared
        .quantity("Lubricant/Temperature coefficient", Dimension{"share per kelvin", "1/K"}.usually(1e-3, 0.2),
                  "The b of Reynolds' law: the Viscosity falls as exp(-b (T - Reference temperature)).")
        .at_least(0)
        .example("0.034 /K");
const Key& reference =
    declared.quantity("Lubricant/Reference temperature", si::temperature, "That of the Viscosity, in Reynolds' law.")
        .above(200)
        .example("40 degC");
const Key& grade = oil_grade::declare(declared);
const Key& kinematic =
    declared.quantities("Lubricant/Kinematic viscosities", si::kinematic_viscosity, "At the Temperatures.")
        .positive()
        .example("46 cSt, 6.8 cSt");
const Key& dynamic = declared
                         .quantities("Lubricant/Dynamic viscosities", si::viscosity,
                                     "At the Temperatures, if the kinematic ones are not known.")
                         .positive()
                         .example("40 cP, 5.6 cP");
const Key& temperatures = declared.quantities("Lubricant/Temperatures", si::temperature, "Those of the viscosities.")
                              .above(200)
                              .example("40 degC, 100 degC");
const Key& law =
    declared
        .choice(
            "Lubricant/Viscosity law", {"walther", "exponential", "vogel"},
            "The curve through the viscosities: Walther's (ASTM D341) and the exponential take two, and Vogel's three.")
        .by_default("walther");

theory::OilCurve read_curve(Case& input, const Key& source, double oil_density) {
  if (&source == &grade) return oil_grade::read(input, grade, oil_density);
  if (&source == &viscosity)
    return theory::OilCurve::exponential(input.quantity(reference), input.quantity(viscosity) / oil_density,
                                         input.quantity(coefficient));
  const std::string kind = input.choice(law);
  std::vector<double> values = input.quantities(source, kind == "vogel" ? 3 : 2);
  const std::vector<double> at = input.quantities(temperatures, values.size());
  for (double& value : values) value /= &source == &dynamic ? oil_density : 1;
  return input.about(source, [&] {
    if (kind == "vogel") return theory::OilCurve::vogel({at[0], at[1], at[2]}, {values[0], values[1], values[2]});
    if (kind == "walther") return theory::OilCurve(at[0], values[0], at[1], values[1]);
    return theory::OilCurve::exponential(at[0], values[0], std::log(values[0] / values[1]) / (at[1] - at[0]));
  });
}

}  // namespace

const Key& density = declared.quantity("Lubricant/Density", si::density, "For heat, and for turbulence.")
                         .positive()
                         .example("860 kg/m^3");

Lubricant read(Case& input) {
  const Key* source = nullptr;
  for (const Key* key : {&viscosity, &grade, &kinematic, &dynamic}) {
    if (!input.has(*key)) continue;
    if (source != nullptr)
      throw input.refusal(*key, source->path + " already gives the viscosity; keep one of the two.");
    source = key;
  }
  if (source == nullptr || (source == &viscosity && !input.has(coefficient))) return {input.quantity(viscosity)};
  const double oil_density = input.quantity(density);
  return {0, Heating{read_curve(input, *source, oil_density), oil_density}};
}

}  // namespace tribofem::oil_viscosity
