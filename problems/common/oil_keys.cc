#include "problems/common/oil_keys.h"

#include <algorithm>
#include <cmath>

#include "core/text.h"

namespace tribofem {
namespace {

theory::OilCurve curve_of_grade(Case& input, const Key& grade, double density) {
  std::string name = lower_case(input.text(grade));
  name.erase(std::remove_if(name.begin(), name.end(), [](char c) { return c == ' ' || c == '-' || c == '/'; }),
             name.end());
  std::vector<std::string> iso;
  for (const int number : theory::OilCurve::grades()) {
    iso.push_back(std::to_string(number));
    for (const char* prefix : {"", "vg", "iso", "isovg"})
      if (name == prefix + iso.back()) return theory::OilCurve::of_grade(number);
  }
  std::vector<std::string> sae;
  for (const int number : theory::OilCurve::sae_grades()) {
    sae.push_back(std::to_string(number));
    if (name == "sae" + sae.back()) return theory::OilCurve::of_sae_grade(number, density);
  }
  for (const auto& [winter, hot] : theory::OilCurve::multigrades()) {
    sae.push_back(std::to_string(winter) + "W-" + std::to_string(hot));
    for (const char* prefix : {"", "sae"})
      if (name == prefix + std::to_string(winter) + "w" + std::to_string(hot))
        return theory::OilCurve::of_multigrade(winter, hot);
  }
  throw input.refusal(grade, "expected one of ISO VG " + join(iso, ", ") + ", or of SAE " + join(sae, ", ") +
                                 ". For another oil, give its viscosities.");
}

bool is_over_pressure(const std::string& law) { return law == "constant" || law == "barus" || law == "roelands"; }

}  // namespace

// A sweep knows a design by its keys in the order of their declaration, so films and contacts each keep theirs.
OilKeys::OilKeys(Declarations& declared, Use use) : use_(use) {
  Key& viscosity = declared
                       .quantity("Lubricant/Viscosity", si::viscosity,
                                 "Dynamic, at ambient pressure and at the film's temperature. A Grade, viscosities at "
                                 "Temperatures, or a Viscosity formula may stand in for it.")
                       .positive()
                       .example("0.04 Pa s");
  viscosity.in_starter = use != Use::optional_contact;
  viscosity_ = &viscosity;
  coefficient_ =
      &declared
           .quantity("Lubricant/Temperature coefficient", Dimension{"share per kelvin", "1/K"}.usually(1e-3, 0.2),
                     "The b of Reynolds' law: the Viscosity falls as exp(-b (T - Reference temperature)).")
           .at_least(0)
           .example("0.034 /K");
  reference_ =
      &declared.quantity("Lubricant/Reference temperature", si::temperature, "That of the Viscosity, in Reynolds' law.")
           .above(200)
           .example("40 degC");
  grade_ = &declared
                .text("Lubricant/Grade",
                      "ISO VG 10 to 1500, for a mineral oil with a viscosity index near 100; SAE 10 to 60; or a "
                      "multigrade, such as 5W-30.")
                .example("ISO VG 46");
  kinematic_ = &declared.quantities("Lubricant/Kinematic viscosities", si::kinematic_viscosity, "At the Temperatures.")
                    .positive()
                    .example("46 cSt, 6.8 cSt");
  dynamic_ = &declared
                  .quantities("Lubricant/Dynamic viscosities", si::viscosity,
                              "At the Temperatures, if the kinematic ones are not known.")
                  .positive()
                  .example("40 cP, 5.6 cP");
  temperatures_ = &declared.quantities("Lubricant/Temperatures", si::temperature, "Those of the viscosities.")
                       .above(200)
                       .example("40 degC, 100 degC");
  formula_ = &declared
                  .formula("Lubricant/Viscosity formula", {"p", "T", "shear_rate"},
                           "Your own law of the dynamic viscosity, with T in K.")
                  .example("0.04 * exp(2e-8 * p)");
  temperature_ = &declared
                      .quantity("Lubricant/Temperature", si::temperature,
                                use == Use::warming_film ? "Holds the whole film at it, in place of a model of heat."
                                                         : "Of the film, for an oil whose viscosity depends on it.")
                      .above(200)
                      .example("60 degC");
  const auto declare_density = [&] {
    density_ = &declared
                    .quantity("Lubricant/Density", si::density,
                              is_contact() ? "With a grade or a curve over the temperature."
                                           : "With a grade or a curve over the temperature, and for turbulence.")
                    .positive()
                    .example("860 kg/m^3");
  };
  if (is_contact()) declare_density();
  law_ = &declared
              .choice("Lubricant/Viscosity law", {"walther", "exponential", "vogel", "constant", "barus", "roelands"},
                      "The first three are curves through the viscosities: Walther's (ASTM D341) and the exponential "
                      "take two, and Vogel's three. The others say how the viscosity rises with the pressure.")
              .by_default(is_contact() ? "roelands" : "walther");
  if (!is_contact()) declare_density();
  Key& pressure_coefficient =
      declared
          .quantity("Lubricant/Pressure coefficient", Dimension{"share per pressure", "1/Pa"}.usually(1e-10, 1e-7),
                    "The alpha of Barus's law, and the slope of Roelands's at ambient pressure.")
          .at_least(0)
          .example("22 /GPa");
  pressure_coefficient.in_starter = use == Use::contact;
  pressure_coefficient_ = &pressure_coefficient;
  density_law_ =
      &declared
           .choice("Lubricant/Density law", {"constant", "dowson-higginson"}, "How the density rises with pressure.")
           .by_default(is_contact() ? "dowson-higginson" : "constant");
  expansion_ = &declared
                    .quantity("Lubricant/Thermal expansion", Dimension{"share per kelvin", "1/K"}.usually(1e-4, 2e-3),
                              "Of the oil's volume. With it the density falls as the oil warms.")
                    .at_least(0)
                    .at_most(0.01)
                    .example("7e-4 /K");
  density_temperature_ = &declared
                              .quantity("Lubricant/Density temperature", si::temperature,
                                        "That of the Density, for an oil that expands. Data sheets take 15 degC.")
                              .above(200)
                              .example("15 degC");
  eyring_stress_ =
      &declared
           .quantity("Lubricant/Eyring stress", si::pressure, "Above it the shear stress grows only as a logarithm.")
           .usually(1e4, 1e8)
           .positive()
           .example("6 MPa");
  limiting_stress_ = &declared
                          .quantity("Lubricant/Limiting shear stress", si::pressure,
                                    "The most that the oil bears, at ambient pressure.")
                          .usually(1e5, 5e8)
                          .positive()
                          .example("4 MPa");
  limiting_rise_ =
      &declared.number("Lubricant/Limiting shear coefficient", "The limit rises by this times the pressure.")
           .usually(0.01, 0.2)
           .at_least(0)
           .example("0.06");
}

const Key* OilKeys::source_in(const Case& input) const {
  const Key* source = nullptr;
  for (const Key* key : {viscosity_, grade_, kinematic_, dynamic_, formula_}) {
    if (!input.has(*key)) continue;
    if (source != nullptr)
      throw input.refusal(*key, source->path + " already gives the viscosity; keep one of the two.");
    source = key;
  }
  return source;
}

theory::OilCurve OilKeys::read_given_curve(Case& input, const Key& source) const {
  const double density = input.quantity(*density_);
  if (&source == grade_) return curve_of_grade(input, source, density);
  if (&source == viscosity_)
    return theory::OilCurve::exponential(input.quantity(*reference_), input.quantity(source) / density,
                                         input.quantity(*coefficient_));

  std::string kind = input.choice(*law_);
  if (is_over_pressure(kind)) kind = input.quantities(source).size() == 3 ? "vogel" : "walther";
  std::vector<double> values = input.quantities(source, kind == "vogel" ? 3 : 2);
  const std::vector<double> at = input.quantities(*temperatures_, values.size());
  for (double& value : values) value /= &source == dynamic_ ? density : 1;
  return input.about(source, [&] {
    if (kind == "vogel") return theory::OilCurve::vogel({at[0], at[1], at[2]}, {values[0], values[1], values[2]});
    if (kind == "walther") return theory::OilCurve(at[0], values[0], at[1], values[1]);
    return theory::OilCurve::exponential(at[0], values[0], std::log(values[0] / values[1]) / (at[1] - at[0]));
  });
}

/// A kinematic viscosity makes a lower dynamic one where the oil has expanded. The SAE's single grades are fits of the
/// dynamic one.
theory::OilCurve OilKeys::read_curve(Case& input, const Key& source, const CaseOil& oil) const {
  theory::OilCurve given = read_given_curve(input, source);
  const std::string grade = &source == grade_ ? lower_case(input.text(source)) : "";
  const bool is_single_sae = starts_with(grade, "sae") && grade.find('w') == std::string::npos;
  if (oil.expansion == 0 || is_single_sae || (&source != grade_ && &source != kinematic_)) return given;
  return theory::OilCurve::of_function([given, oil](double at) {
    return given.kinematic_viscosity(at) * std::exp(-oil.expansion * (at - oil.density_temperature));
  });
}

CaseOil OilKeys::read_density(Case& input, bool has_temperature) const {
  CaseOil oil;
  if ((is_contact() || input.has(*density_law_)) && input.choice(*density_law_) != "constant")
    oil.compression = dowson_higginson_density;
  if (has_temperature && input.has(*expansion_)) {
    oil.expansion = input.quantity(*expansion_);
    oil.density_temperature = input.quantity(*density_temperature_);
  }
  return oil;
}

CaseOil OilKeys::read_formula(Case& input) const {
  const Formula formula = input.formula(*formula_);
  const auto law = [formula](const OilState& at) { return formula({at.pressure, at.temperature, at.shear_rate}); };
  const bool warms = formula.uses("T") && use_ == Use::warming_film && !input.has(*temperature_);
  CaseOil oil = read_density(input, warms);
  if (formula.uses("T") && !warms) oil.temperature = input.quantity(*temperature_);
  const double temperature = warms ? zero_celsius + 60 : oil.temperature;
  const double at_rest = law({0, temperature, 0});
  if (!(at_rest > 0 && at_rest < 1e6))
    throw input.refusal(*formula_, "at rest and at ambient pressure it gives " + to_text(at_rest) +
                                       " Pa s. It must be above 0 and finite there; T is in K.");
  if (!viscosity_->is_usual(at_rest)) input.doubt_unit(*formula_, "the viscosity " + with_unit(at_rest, si::viscosity));
  if (warms)
    oil.curve = theory::OilCurve::of_function([law, density = input.quantity(*density_)](double at) {
      return law({0, at, 0}) / density;
    });
  else
    oil.viscosity = at_rest;

  if (formula.uses("T") && !warms)
    oil.warming = [law, temperature](double pressure, double rise) {
      return std::log(law({pressure, temperature + rise, 0}) / law({pressure, temperature, 0}));
    };
  if (formula.uses("p") || formula.uses("shear_rate"))
    oil.rheology = {law, formula.uses("p"), formula.uses("shear_rate"), temperature};
  if (formula.uses("p")) oil.thickening = thickening_of(*oil.rheology);
  if (formula.uses("shear_rate")) oil.shear = shear_of(*oil.rheology);
  return oil;
}

void OilKeys::read_pressure_and_shear(Case& input, CaseOil& oil) const {
  std::string law = is_contact() || input.has(*law_) ? input.choice(*law_) : "constant";
  if (!is_over_pressure(law)) law = is_contact() ? "roelands" : "constant";
  const double alpha = law == "constant" ? 0 : input.quantity(*pressure_coefficient_);
  const auto thickening_at = [law, alpha](double viscosity) {
    return law == "roelands" ? roelands_viscosity(viscosity, alpha) : barus_viscosity(alpha);
  };
  if (law != "constant" && !oil.curve) oil.thickening = thickening_at(oil.viscosity);

  if (input.has(*eyring_stress_)) oil.shear = eyring_shear(input.quantity(*eyring_stress_));
  if (input.has(*limiting_stress_) || input.has(*limiting_rise_)) {
    const double ambient = input.quantity(*limiting_stress_);
    oil.shear = limited_shear(oil.shear.value_or(newtonian_shear), ambient,
                              input.optional_quantity(*limiting_rise_).value_or(0));
  }
  if (alpha == 0 && !oil.shear) return;

  const double density = oil.curve ? input.quantity(*density_) : 0;
  const auto viscosity = [oil, density, thickening_at](const OilState& at) {
    // Roelands's law ends at 0.063 mPa s, which only the iterate of a runaway reaches.
    const double ambient = oil.curve ? density * oil.curve->kinematic_viscosity(at.temperature) : oil.viscosity;
    const double newtonian = ambient * std::exp(thickening_at(std::max(ambient, 1e-4))(at.pressure).value);
    return oil.shear && at.shear_rate > 0 ? (*oil.shear)(newtonian * at.shear_rate, at.pressure) / at.shear_rate
                                          : newtonian;
  };
  oil.rheology = {viscosity, alpha > 0, oil.shear.has_value(), oil.temperature};
}

CaseOil OilKeys::read(Case& input) const {
  const Key& source = *(source_in(input) == nullptr ? viscosity_ : source_in(input));
  input.blame("viscosity", source);
  input.blame("thickening", &source == formula_ ? source : *pressure_coefficient_);
  if (&source == formula_) return read_formula(input);

  const bool is_constant = &source == viscosity_ && !input.has(*coefficient_);
  CaseOil oil = read_density(input, !is_constant);
  if (is_constant) {
    oil.viscosity = input.quantity(source);
  } else if (use_ == Use::warming_film && !input.has(*temperature_)) {
    oil.curve = read_curve(input, source, oil);
  } else {
    const theory::OilCurve curve = read_curve(input, source, oil);
    oil.temperature = input.quantity(*temperature_);
    oil.viscosity = input.quantity(*density_) * curve.kinematic_viscosity(oil.temperature);
    if (!(oil.viscosity < 1e6)) throw input.refusal(*temperature_, "the oil is as good as solid there.");
    oil.warming = [curve, from = oil.temperature, plain = curve.kinematic_viscosity(oil.temperature)](
                      double /*pressure*/, double rise) {
      return std::log(curve.kinematic_viscosity(from + rise) / plain);
    };
  }
  read_pressure_and_shear(input, oil);
  return oil;
}

}  // namespace tribofem
