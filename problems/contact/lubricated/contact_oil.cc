#include "problems/contact/lubricated/contact_oil.h"

#include "core/text.h"
#include "problems/common/oil_grade.h"
#include "problems/common/roughness.h"
#include "problems/contact/lubricated/oil_limits.h"

namespace tribofem::contact_oil {

Declarations results;
const Result& central_film = results.result("central_film", si::length, "The film at the center of the contact.");
const Result& minimum_film = results.result("minimum_film", si::length, "The thinnest film.");

Keys::Keys(Declarations& declared, bool needed)
    : viscosity_(declared
                     .quantity("Lubricant/Viscosity", si::viscosity,
                               "Dynamic, at ambient pressure and at the temperature of the surfaces.")
                     .positive()
                     .example("0.04 Pa s")),
      grade_(oil_grade::declare(declared)),
      temperature_(declared
                       .quantity("Lubricant/Temperature", si::temperature,
                                 "With a grade: that of the surfaces, which the oil takes.")
                       .above(200)
                       .example("60 degC")),
      density_(declared.quantity("Lubricant/Density", si::density, "With a grade: at that temperature.")
                   .positive()
                   .example("860 kg/m^3")),
      viscosity_law_(declared
                         .choice("Lubricant/Viscosity law", {"constant", "barus", "roelands"},
                                 "How the viscosity rises with pressure.")
                         .by_default("roelands")),
      pressure_coefficient_(declared
                                .quantity("Lubricant/Pressure coefficient",
                                          Dimension{"share per pressure", "1/Pa"}.usually(1e-10, 1e-7),
                                          "The alpha of Barus's law, and the slope of Roelands's at ambient pressure.")
                                .at_least(0)
                                .example("22 /GPa")),
      density_law_(
          declared
              .choice("Lubricant/Density law", {"constant", "dowson-higginson"}, "How the density rises with pressure.")
              .by_default("dowson-higginson")) {
  viscosity_.in_starter = pressure_coefficient_.in_starter = needed;
}

double Keys::read_viscosity(Case& input) const {
  input.blame("viscosity", input.has(grade_) ? grade_ : viscosity_);
  if (!input.has(grade_)) return input.quantity(viscosity_);
  if (input.has(viscosity_))
    throw input.refusal(grade_, viscosity_.path + " already gives the viscosity; keep one of the two.");
  const double density = input.quantity(density_);
  const double viscosity =
      density * oil_grade::read(input, grade_, density).kinematic_viscosity(input.quantity(temperature_));
  if (!(viscosity < 1e6)) throw input.refusal(temperature_, "the oil is as good as solid there.");
  return viscosity;
}

ehl::Oil Keys::read(Case& input) const {
  ehl::Oil oil{read_viscosity(input)};
  const std::string law = input.choice(viscosity_law_);
  if (law == "barus") oil.thickening = ehl::barus_viscosity(input.quantity(pressure_coefficient_));
  if (law == "roelands") oil.thickening = ehl::roelands_viscosity(oil.viscosity, input.quantity(pressure_coefficient_));
  if (input.choice(density_law_) != "constant") oil.compression = ehl::dowson_higginson_density;
  return oil;
}

void report(const ehl::Problem& problem, const ehl::Solution& solution, std::optional<double> roughness,
            Report& report) {
  report.unknowns = solution.unknowns;
  report.set(central_film, solution.central_film.value, solution.central_film.error);
  report.set(minimum_film, solution.minimum_film.value, solution.minimum_film.error);
  roughness::report(roughness, solution.minimum_film.value, solution.minimum_film.error, report,
                    roughness::finest_of_contacts);
  report.warn_of_missed_aim(solution.missed_aim);
  if (solution.unseen)
    report.warn("the gap has " + solution.unseen->text() +
                ", which is narrower than the finest cells. The film there is uncertain by as much, and the pressure "
                "may be far above the reported peak.");
  oil_limits::check_film(problem, solution, report);
}

}  // namespace tribofem::contact_oil
