#include "problems/contact/coating_results.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/friction/flash_keys.h"
#include "problems/contact/friction/stick_and_slip.h"
#include "problems/contact/methods/hardness.h"
#include "problems/contact/methods/periodic_surface.h"
#include "theory/friction_contact.h"

namespace tribofem {
namespace {

constexpr Dimension per_length = Dimension{"reciprocal length", "1/m", "1/m"}.usually(1e-4, 1e5);

Declarations declared;

Key& declare_creepage(const std::string& axis, const std::string& help) {
  return declared.number("Operation/Creepage " + axis, help).at_least(-1).at_most(1);
}

const Key& creepage_x =
    declare_creepage(
        "x",
        "Body 1 rolls along +x. This is how fast it would slip that way if the bodies were rigid, over the "
        "rolling speed: positive if it is braked.")
        .starter("1e-3");
const Key& creepage_y = declare_creepage("y", "The same across, as from an angle of attack.").by_default("0");
const Key& spin = declared
                      .quantity("Operation/Spin", per_length,
                                "How fast Body 1 turns about the normal, from x toward y, over the rolling speed.")
                      .by_default("0");
const Key& force =
    declared
        .quantity("Operation/Tangential force", si::force,
                  "In place of Creepage x: the force of friction on Body 1 along x. Positive if it drives.")
        .usually(1e-9, 1e8)
        .example("20 N");
const Key& speed =
    declared.quantity("Operation/Rolling speed", si::speed, "Gives the friction power, and the flash temperature.")
        .positive()
        .example("30 m/s");

const Result& force_found = declared.result("tangential_force", si::force, "The size of the friction force.");
const Result& force_x = declared.result("force_x", si::force, "On Body 1, along the rolling.");
const Result& force_y = declared.result("force_y", si::force, "On Body 1, across it.");
const Result& stuck =
    declared.result("stick_area_fraction", si::number, "The share of the contact area that does not slip.");
const Result& creepage_found = declared.result("creepage_x", si::number, "That which gives a given force.");
const Result& power =
    declared.result("friction_power", si::power, "The heat of the slip, if there is a rolling speed.");
[[maybe_unused]] const Result& work =
    declared.result("friction_work", si::force, "For each distance rolled: the wear number of railways.");
[[maybe_unused]] const Result& moment =
    declared.result("spin_moment", si::torque, "On Body 1, about the normal through the origin.");

void compare_with_carter(const friction::Rolling& rolling, const half_space::Problem& problem, double half_width,
                         Report& report) {
  if (rolling.creepage.y != 0 || rolling.spin != 0) return;
  const double limit = problem.friction * problem.contact.load;
  const double to_slide = problem.friction * half_width * problem.contact.curvature_x();
  const double share =
      rolling.force ? std::abs(*rolling.force) / limit : theory::carter_share(std::abs(rolling.creepage.x) / to_slide);
  if (rolling.force)
    report.compare(creepage_found,
                   -std::copysign(to_slide * theory::carter_creepage_over_sliding(share), *rolling.force), "Carter");
  else
    report.compare(force_found, share * limit, "Carter");
  if (share < 1) report.compare(stuck, std::sqrt(1 - share), "Carter");
}

/// Two materials count as one, with the means of their 1 / G and of their nu / G.
void compare_with_kalker(const friction::Rolling& rolling, const Contact& contact, const theory::HertzPoint& hertz,
                         Report& report) {
  double compliance = 0;
  double poisson_ratio = 0;
  for (const Body& body : contact.bodies) {
    const double half = (1 + body.material.poisson_ratio) / body.material.modulus;
    compliance += half;
    poisson_ratio += half * body.material.poisson_ratio;
  }
  const auto table = theory::kalker_coefficients(hertz.semi_axis_x / hertz.semi_axis_y, poisson_ratio / compliance);
  if (!table) return;
  const double size = std::sqrt(hertz.semi_axis_x * hertz.semi_axis_y);
  const double scale = -square(size) / compliance;
  if (rolling.force) report.compare(creepage_found, *rolling.force / (scale * table->c11), "Kalker, linear");
  if (rolling.creepage.x != 0) report.compare(force_x, scale * table->c11 * rolling.creepage.x, "Kalker, linear");
  if (const double across = table->c22 * rolling.creepage.y + size * table->c23 * rolling.spin; across != 0)
    report.compare(force_y, scale * across, "Kalker, linear");
}

void report_rolling(const friction::Rolling& rolling, const half_space::Problem& problem,
                    const half_space::Solution& solution, Report& report) {
  contact_results::report_figures(declared, solution.figures, report);
  const bool is_hertzian = half_space_method::is_hertzian(problem, solution);
  if (const auto line = problem.contact.hertz_line(); line && is_hertzian)
    compare_with_carter(rolling, problem, line->half_width, report);
  if (const auto point = problem.contact.hertz_point(); point && is_hertzian)
    compare_with_kalker(rolling, problem.contact, *point, report);
  stick_and_slip::check_passing(problem, solution, {true, true}, report);
  if (solution.patch.yielded_cells > 0)
    report.warn(
        "the pressure reaches the hardness. A wheel would leave a groove behind, and rolling would take a force, which "
        "the model leaves out.");
  if (!rolling.flash) return;
  const std::array speeds{rolling.speed.value_or(0), rolling.speed.value_or(0)};
  flash_keys::report(*rolling.flash, speeds, problem, solution, report);
  if (is_hertzian)
    flash_keys::compare_with_blok(*rolling.flash, speeds, problem.contact, solution.figures.at(power.name).value,
                                  report);
}

half_space_method::EffectReport read_rolling(Case& input, half_space::Problem& problem) {
  half_space_method::require_friction(input, problem);
  if (input.has(force) && input.has(creepage_x))
    throw input.refusal(force, "give either this or " + creepage_x.path + ".");
  friction::Rolling rolling{{input.optional_quantity(creepage_x).value_or(0), input.quantity(creepage_y)},
                            input.quantity(spin),
                            input.optional_quantity(force),
                            input.optional_quantity(speed),
                            flash_keys::read(input, problem.contact)};
  if (rolling.flash) rolling.speed = input.quantity(speed);
  if (problem.contact.length && rolling.spin != 0)
    throw input.refusal(
        spin,
        "a line contact is the same all along, and cannot spin. Give the roller's ends as a window or a profile.");
  input.blame("tangential force", force);
  if (const double limit = problem.friction * problem.contact.load; std::abs(rolling.force.value_or(0)) >= limit)
    throw input.refusal(force,
                        "friction bears less than " + with_unit(limit, si::force) + ", and then the bodies slide.");
  problem.effect = effect_of(rolling);
  return [rolling](const auto& solved, const auto& solution, Run& run) {
    report_rolling(rolling, solved, solution, run.report);
  };
}

Job read(Case& input) {
  const Contact contact = contact_inputs::read_point_or_line(input);
  return half_space_method::read(input, contact, contact_fatigue::read(input), read_rolling);
}

Problem rolling_contact() {
  Problem problem{
      "rolling contact",
      "Steady rolling with creepage and spin: stick and slip, forces and heat.",
      {&declared, &contact_inputs::point_shapes, &contact_inputs::optional_length, &contact_inputs::declared,
       &flash_keys::of_bodies, &flash_keys::declared, &contact_results::point_patch, &contact_results::line_patch,
       &contact_results::declared, &contact_results::stresses, &coating_results::declared, &contact_fatigue::declared,
       &half_space_method::surface_section, &periodic_surface::random_section, &half_space_method::declared,
       &hardness::declared, &hardness::results, &map_file::declared},
      read};
  problem.starters = {{"Contact/Friction coefficient", "0.3"}};
  return problem;
}

const Registration registration(rolling_contact());

}  // namespace
}  // namespace tribofem
