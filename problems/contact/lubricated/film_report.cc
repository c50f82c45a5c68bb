#include "problems/contact/lubricated/film_report.h"

#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/lubricated/contact_oil.h"

namespace tribofem::film_report {

Declarations declared;

namespace {

const Result& peak_pressure = declared.result("peak_pressure", si::pressure, "The highest, be it the spike's.");
const Result& central_pressure = declared.result("central_pressure", si::pressure, "At x = y = 0.");
const Result& friction_force = declared.result("friction_force", si::force,
                                               "Of sliding: it holds back the faster surface, and drives the slower.");
const Result& friction_coefficient = declared.result("friction_coefficient", si::number, "That force over the load.");
const Result& rolling_force = declared.result("rolling_force", si::force, "What holds back each surface besides.");
const Result& power_loss = declared.result("power_loss", si::power, "To sliding and rolling.");
const Result& asperity_share =
    declared.result("asperity_load_share", si::number, "What the asperities carry, over the load.");
const Result& moes_m = declared.result("moes_m", si::number, "Moes's load number M.");
const Result& moes_l = declared.result("moes_l", si::number, "Moes's lubricant number L.");
const Result& regime_elastic = declared.result(
    "regime_elastic", si::number, "1 if the bodies' deflection governs the film, and 0 if they are as good as rigid.");
const Result& regime_piezoviscous =
    declared.result("regime_piezoviscous", si::number,
                    "1 if the rise of the viscosity governs the film, and 0 if it is as good as constant.");

void report_pressures(const ehl::Problem& problem, const ehl::Solution& solution, Report& report) {
  report.set(peak_pressure, solution.peak_pressure.value, solution.peak_pressure.error);
  report.set(central_pressure, solution.central_pressure.value, solution.central_pressure.error);
  if (!solution.peak_pressure.error && !solution.unseen && problem.moving)
    report.warn(
        "the grids do not resolve the peak pressure of the passage. It may be higher, and so may the stresses.");
  else if (!solution.peak_pressure.error && !solution.unseen)
    report.warn(
        "the grids do not resolve the spike of pressure at the outlet. It may rise above the peak pressure, and so may "
        "the stresses just under it; the films hardly depend on it.");
  if (solution.central_pressure.value < 0.01 * solution.peak_pressure.value)
    report.warn("the origin carries no load, so the central film and pressure say little about this contact.");
  if (problem.domain && solution.finest.outlet_pressure > 0.01 * solution.peak_pressure.value)
    report.warn("the film is still under pressure where its domain ends, so the outlet's place shapes it.");
}

void report_friction(const ehl::Problem& problem, bool has_friction, const ehl::Solution& solution, Report& report) {
  const ehl::Estimated& sliding = solution.sliding_friction;
  const ehl::Estimated& rolling = solution.rolling_friction;
  report.set(rolling_force, rolling.value, rolling.error);
  if (problem.asperities)
    report.set(asperity_share, solution.asperity_load.value / problem.contact.load, solution.asperity_load.error);
  if (!has_friction) return;
  report.set(friction_force, sliding.value, sliding.error);
  report.set(friction_coefficient, sliding.value / problem.contact.load, sliding.error);

  const double by_sliding = sliding.value * problem.sliding_speed();
  const double by_rolling = 2 * rolling.value * problem.mean_speed();
  const double power = by_sliding + by_rolling;
  report.set(
      power_loss, power,
      (by_sliding * sliding.error.value_or(1) + std::abs(by_rolling) * rolling.error.value_or(1)) / std::abs(power));
}

void compare_films(const theory::FittedFilms& films, const char* central_source, const char* minimum_source,
                   Report& report) {
  report.compare(contact_oil::central_film, films.central, central_source);
  report.compare(contact_oil::minimum_film, films.minimum, minimum_source);
}

void report_handbooks(const ehl::Problem& problem, const theory::RollingContact& rolling, Report& report) {
  const theory::FilmRegime regime = rolling.regime();
  report.set(moes_m, rolling.moes_m());
  report.set(moes_l, rolling.moes_l());
  report.set(regime_elastic, regime.elastic ? 1 : 0);
  report.set(regime_piezoviscous, regime.piezoviscous ? 1 : 0);

  const auto line = problem.contact.hertz_line();
  const auto point = problem.contact.hertz_point();
  for (const Result* pressure : {&peak_pressure, &central_pressure})
    report.compare(*pressure, line ? line->peak_pressure : point.value_or(theory::HertzPoint{}).peak_pressure, "Hertz");
  if (regime.piezoviscous)
    compare_films(rolling.piezoviscous_films(), line ? "Dowson-Toyoda" : "Hamrock-Dowson",
                  line ? "Dowson-Higginson" : "Hamrock-Dowson", report);
  else if (point && regime.elastic)
    compare_films(rolling.soft_ellipse_films(), "Hamrock-Dowson, soft", "Hamrock-Dowson, soft", report);
  else if (line && !regime.elastic)
    report.compare(contact_oil::minimum_film, rolling.rigid_line_film(), "Martin");
  else
    report.compare(contact_oil::central_film, rolling.film_of_any_regime(), "Moes");
}

}  // namespace

void report(const ehl::Problem& problem, bool has_friction, const ehl::Solution& solution, Report& report) {
  report_pressures(problem, solution, report);
  report_friction(problem, has_friction, solution, report);
  if (!problem.contact.has_profile() && !problem.contact.has_coating())
    report_handbooks(problem, solution.scales.rolling, report);
}

}  // namespace tribofem::film_report
