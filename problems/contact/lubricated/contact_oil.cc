#include "problems/contact/lubricated/contact_oil.h"

#include "core/text.h"
#include "problems/common/roughness.h"
#include "problems/contact/lubricated/oil_limits.h"

namespace tribofem::contact_oil {

Declarations results;
const Result& central_film = results.result("central_film", si::length, "The film at the center of the contact.");
const Result& minimum_film = results.result("minimum_film", si::length, "The thinnest film.");

ehl::Oil oil_of(const CaseOil& given) {
  return {given.viscosity, given.thickening.value_or(unchanging), given.compression.value_or(unchanging),
          given.shear.value_or(newtonian_shear)};
}

void report_ratio(const ehl::Problem& problem, std::optional<double> roughness, const ehl::Estimated& film,
                  Report& report) {
  roughness::report(roughness, film.value, film.error, report, roughness::finest_of_contacts, !problem.asperities,
                    problem.asperities ? 0 : 3);
}

void report(const ehl::Problem& problem, const ehl::Solution& solution, std::optional<double> roughness,
            Report& report) {
  report.unknowns = solution.unknowns;
  report.set(central_film, solution.central_film.value, solution.central_film.error);
  report.set(minimum_film, solution.minimum_film.value, solution.minimum_film.error);
  report_ratio(problem, roughness, solution.minimum_film, report);
  report.warn_of_missed_aim(solution.missed_aim);
  if (solution.unseen)
    report.warn("the gap has " + solution.unseen->text() +
                ", which is narrower than the finest cells. The film there is uncertain by as much, and the pressure "
                "may be far above the reported peak.");
  oil_limits::check_film(problem, solution, report);
}

}  // namespace tribofem::contact_oil
