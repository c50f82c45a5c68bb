#include "problems/contact/lubricated/oil_limits.h"

#include <algorithm>

#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/contact_limits.h"

namespace tribofem::oil_limits {
namespace {

// A case gives none of these, so the measures take those of a mineral oil and of steel.
constexpr double oil_conductivity = 0.13;
constexpr double steel_effusivity = 12000;  // the root of conductivity times heat capacity
constexpr double boundary_friction = 0.1;

/// Oils leave Newton's law at shear stresses of a few MPa.
constexpr double newtonian_stress = 5e6;

double slide_to_roll(const ehl::Problem& problem) { return problem.sliding_speed() / problem.mean_speed(); }

double patch_area(const ehl::Problem& problem, const ehl::Solution& solution) {
  const Vec2 half = solution.scales.patch + solution.scales.wedge;
  return problem.contact.length ? 2 * half.x * *problem.contact.length : pi * half.x * half.y;
}

/// Gupta's fit of the film with a heated inlet over the isothermal one. Roelands's law, at 60 degC, gives the fall of
/// the viscosity with each kelvin. The fit is for steel, so softer bodies count as steel at 2 GPa.
double thermal_factor(const ehl::Problem& problem, const ehl::Solution& solution) {
  const double viscosity = problem.oil.viscosity;
  const double per_kelvin = 1.1 / 195 * std::max(std::log(viscosity) + 9.67, 1.0);
  const double heating = per_kelvin * viscosity * square(problem.mean_speed()) / oil_conductivity;
  const double pressure = std::min(solution.broad_pressure.value / (2 * problem.contact.modulus()), 0.01);
  return std::max(1 - 13.2 * pressure * std::pow(heating, 0.42), 0.1) /
         (1 + 0.213 * (1 + 2.23 * std::pow(std::min(slide_to_roll(problem), 2.0), 0.83)) * std::pow(heating, 0.64));
}

/// The film is decided where the pressure has made the oil about e times as viscous.
void check_inlet_shear(const ehl::Problem& problem, const ehl::Solution& solution, Report& report) {
  const double coefficient = problem.oil.pressure_coefficient();
  const double pressure = std::min(coefficient > 0 ? 1 / coefficient : infinity, solution.broad_pressure.value);
  const double stress = problem.oil.viscosity * std::exp(coefficient * pressure) *
                        (problem.mean_speed() + problem.sliding_speed()) / (2 * solution.central_film.value);
  if (const double left = problem.oil.shear(stress, pressure) / stress; left < 0.7)
    report.warn(
        "the oil's own law thins it to about " + to_text(left, 2) +
        " of its viscosity under the inlet's shear, but the film is that of a Newtonian oil. The real one is some " +
        to_text(100 * (1 - std::pow(left, 0.7)), 1) + " % thinner. Heat/Model = full solves it.");
}

void check_moving_profiles(const ehl::Problem& problem, const ehl::Solution& solution, Report& report) {
  const ehl::Scales& scales = solution.scales;
  const Vec2 half{scales.patch.x + scales.wedge.x, scales.patch.y};
  for (const int i : {0, 1}) {
    const double waviness =
        contact_limits::waviness_along_x(problem.contact.bodies[i], {scales.center - half, scales.center + half});
    if (const std::string body = "Body " + std::to_string(i + 1);
        problem.speeds[i] != 0 && waviness > 0.05 * solution.minimum_film.value)
      report.warn("the profile of " + body + " departs from a circle by " + show(waviness, si::length) +
                  " along x, and is taken to stand still although that body moves. A waviness or a dent that passes "
                  "through the contact gives another film and "
                  "other peaks. The results hold only for a body with Speed = 0: give it as a Moving profile.");
  }
}

/// Along the middle row, how often the film takes load again after it has ruptured.
int count_second_inlets(const ehl::Solution& solution) {
  const half_space::GridContact& surface = solution.surface;
  int zones = 0;
  bool has_ruptured = true;
  for (const double pressure : section(surface.grid, surface.pressure, 0, {0, surface.grid.ny / 2})) {
    if (has_ruptured && pressure > 0.05 * solution.broad_pressure.value) {
      ++zones;
      has_ruptured = false;
    }
    has_ruptured = has_ruptured || pressure == 0;
  }
  return zones - 1;
}

/// Zhu and Hu's fit of the asperities' share of the load, over the lambda ratio.
double asperity_share(double ratio) {
  return ratio > 2 ? 0 : std::max(1 - 1.21 * std::pow(ratio, 0.64) / (1 + 0.37 * std::pow(ratio, 1.26)), 0.0);
}

/// The surfaces warm as under Blok's moving source, and the middle of the film by conduction to them.
double rise_in_contact(const ehl::Problem& problem, const ehl::Solution& solution) {
  const double flux = solution.sliding_friction.value * problem.sliding_speed() / patch_area(problem, solution);
  const double length = 2 * (solution.scales.patch.x + solution.scales.wedge.x);
  const double sweep = std::sqrt(std::abs(problem.speeds[0])) + std::sqrt(std::abs(problem.speeds[1]));
  return flux *
         (1.11 * std::sqrt(length) / (steel_effusivity * sweep) + solution.central_film.value / (8 * oil_conductivity));
}

}  // namespace

void check_film(const ehl::Problem& problem, const ehl::Solution& solution, Report& report) {
  if (const double factor = thermal_factor(problem, solution); factor < 0.8 && !problem.heat)
    report.warn(
        "shear heats the inlet, which the model leaves out. For a typical mineral oil, a handbook's thermal factor "
        "puts the real film at about " +
        to_text(factor, 2) + " of this one. Heat/Model = full solves it.");
  if (!problem.heat) check_inlet_shear(problem, solution, report);
  check_moving_profiles(problem, solution, report);
  if (problem.contact.has_profile() && count_second_inlets(solution) > 0)
    report.warn(
        "the film ruptures and takes load again, where the model floods it anew. The real second film has only the oil "
        "that the first lets through, and is thinner.");
  if (problem.oil.viscosity < 6e-5)
    report.warn("a viscosity of " + show(problem.oil.viscosity, si::viscosity) +
                " is that of a gas, but the film is solved as a liquid, which hardly compresses.");
  if (solution.minimum_film.value < 5e-9 && !problem.asperities)
    report.warn("the film is only a few molecules thick, where the oil no longer has the viscosity of its bulk.");
  if (problem.asperities && solution.central_film.value < problem.asperities->least_gap)
    report.warn("the scan is pressed below a mean gap of " + show(problem.asperities->least_gap, si::length) +
                ", where most of it touches. Its pressure is only extrapolated there.");
  else if (problem.asperities && solution.central_film.value < 0.08 * problem.asperities->roughness)
    report.warn(
        "the asperities are pressed more than one roughness beyond their mean, where they merge. The model keeps them "
        "apart and too soft, so their real share of the load, and the friction, are higher.");
  if (const double share = solution.minimum_film.value / solution.scales.rolling.radius; share > 0.01)
    report.warn("the film is " + to_text(share, 2) + " of the radius, which is not thin: Reynolds' equation fails.");
}

bool check_friction(const ehl::Problem& problem, bool newtonian, std::optional<double> roughness,
                    const ehl::Solution& solution, Report& report) {
  if (problem.sliding_speed() == 0) return true;
  const double force = solution.sliding_friction.value - solution.finest.boundary_friction;
  const double coefficient = force / problem.contact.load;
  const auto verdict = [](bool holds, const std::string& otherwise) {
    return holds ? otherwise : "no friction is reported";
  };

  // The bodies, and the glassy oil, give way in series with the oil's flow.
  if (const double ratio = force / (creep_stiffness(problem, solution.scales) * slide_to_roll(problem));
      !problem.heat && ratio > 0.25 && solution.scales.rolling.regime().elastic && slide_to_roll(problem) < 0.01) {
    report.warn(
        "at so small a slip, elasticity limits the traction, and the model leaves that out. The oil's shear alone "
        "gives " +
        to_text(ratio, 2) + " times what the dry bodies could, so " +
        verdict(ratio < 1, "the friction is too high by about " + to_text(100 * ratio, 2) + " %") +
        ". The real coefficient is below " + to_text(coefficient / (1 + ratio), 2) + ".");
    if (ratio >= 1) return false;
  }
  if (newtonian && solution.finest.highest_shear > newtonian_stress) {
    report.warn("a Newtonian oil would be sheared by " + show(solution.finest.highest_shear, si::pressure) + ", so " +
                verdict(coefficient <= ehl::highest_traction, "the friction is too high") +
                ": give the Lubricant an Eyring stress or a Limiting shear stress.");
    if (coefficient > ehl::highest_traction) return false;
  }
  const double share = roughness && !problem.asperities ? asperity_share(solution.minimum_film.value / *roughness) : 0;
  if (const double mixed = (1 - share) * coefficient + share * boundary_friction;
      mixed > 1.15 * coefficient || share > 0.5) {
    report.warn("asperities carry about " + to_text(100 * share, 2) +
                " % of the load, and the model leaves out their friction, so " +
                verdict(share <= 0.5, "the friction is too low") +
                ". With a typical boundary coefficient of 0.1 it would be near " + to_text(mixed, 2) +
                ". Surfaces/Boundary friction coefficient brings them in.");
    if (share > 0.5) return false;
  }
  if (const double rise = rise_in_contact(problem, solution); rise > 40 && !problem.heat) {
    report.warn("this friction would heat a typical oil between steel bodies by about " +
                to_text(std::stod(to_text(rise, 2)), 6) +
                " K, which the model leaves out. The real one is lower, by a third or more" +
                (rise > 200 ? ", so no friction is reported" : "") + ". Heat/Model = full solves it.");
    if (rise > 200) return false;
  }
  return true;
}

bool check_fatigue(std::optional<double> roughness, const ehl::Solution& solution, Report& report) {
  const double ratio = roughness ? solution.minimum_film.value / *roughness : infinity;
  const bool holds = asperity_share(ratio) <= 0.5;
  if (ratio < 1)
    report.warn("the fatigue data know nothing of the film. At a lambda ratio of " + to_text(ratio, 2) +
                " pitting starts at the asperities, and the life is several times shorter" +
                (holds ? " than the one reported" : ", so none is reported") + ". They hold from a ratio of about 1.");
  return holds;
}

}  // namespace tribofem::oil_limits
