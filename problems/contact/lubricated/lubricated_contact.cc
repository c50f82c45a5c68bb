#include "problems/common/history_run.h"
#include "problems/common/rough_walls.h"
#include "problems/common/roughness.h"
#include "problems/contact/coating_results.h"
#include "problems/contact/contact_fatigue.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/friction/flash_keys.h"
#include "problems/contact/lubricated/contact_heat.h"
#include "problems/contact/lubricated/contact_oil.h"
#include "problems/contact/lubricated/film_report.h"
#include "problems/contact/lubricated/moving_surfaces.h"
#include "problems/contact/lubricated/oil_limits.h"
#include "problems/contact/profile_file.h"

namespace tribofem {
namespace {

Declarations declared;
Declarations of_point;

const Key& declare_speed(const std::string& body) {
  return declared.quantity(body + "/Speed", si::speed, "Of this surface along x, past the contact.").starter("1 m/s");
}
const std::array speeds{&declare_speed("Body 1"), &declare_speed("Body 2")};
const Key& rolling_speed =
    declared.quantity("Operation/Rolling speed", si::speed, "The mean of both surfaces' speeds, in place of them.")
        .positive()
        .example("1 m/s");
const Key& slide_to_roll =
    declared.number("Operation/Slide-to-roll ratio", "With it: by how much Body 1 is the faster, over that mean.")
        .usually(0, 10)
        .example("0.5");
const OilKeys oil(declared, OilKeys::Use::contact);
const Key& domain = declared
                        .quantities("Film/Domain", si::length,
                                    "Where the oil starts and ends along x. Without it the inlet is fully flooded.")
                        .usually(1e-7, 10)
                        .example("-1 mm, 0.35 mm");
const Key& half_width =
    of_point.quantity("Film/Half width", si::length, "How far the oil reaches to each side. Without it, without end.")
        .usually(1e-7, 10)
        .positive()
        .example("0.8 mm");

void report_bodies(const ehl::Problem& problem, const ehl::Solution& solution, std::optional<double> roughness,
                   const std::optional<contact_fatigue::Duty>& duty, Report& report) {
  ContactSummary summary = solution.elastic.summary;
  const Vec2 patch = solution.scales.patch;
  summary.semi_axis_x = patch.x;
  summary.semi_axis_y = patch.y;
  summary.contact_area = problem.contact.length ? 2 * patch.x * *problem.contact.length : pi * patch.x * patch.y;
  contact_results::report_stresses(problem.contact, summary, report);
  for (const int body : {0, 1})
    if (const auto& coating = solution.elastic.coatings[body])
      coating_results::report(problem.contact, summary, body, coating->tractions, {}, summary.errors.stresses, report);
  // The fatigue data are from lubricated rollers, and go by Hertz's pressure: the spike is already in them.
  summary.peak_pressure = solution.broad_pressure.value;
  summary.errors.peak_pressure = solution.broad_pressure.error;
  contact_limits::check_pressure(
      problem.contact, (problem.contact.has_profile() ? solution.peak_pressure : solution.broad_pressure).value,
      report);
  if (!duty) return;
  const bool has_life = oil_limits::check_fatigue(roughness, solution, report);
  contact_fatigue::report(duty, problem.contact, summary, report, has_life);
  if (has_life) contact_fatigue::check_slip(*duty, problem.sliding_speed() / problem.mean_speed(), report);
}

std::array<double, 2> read_speeds(Case& input) {
  if (!input.has(rolling_speed) && !input.has(slide_to_roll)) {
    const std::array given{input.quantity(*speeds[0]), input.quantity(*speeds[1])};
    input.blame("speed", *speeds[given[0] <= given[1] ? 0 : 1]);
    return given;
  }
  for (const Key* own : speeds)
    if (input.has(*own))
      throw input.refusal(*own, "give either the bodies' speeds or " + rolling_speed.path + " and its ratio.");
  input.blame("speed", rolling_speed);
  const double mean = input.quantity(rolling_speed);
  const double ratio = input.optional_quantity(slide_to_roll).value_or(0);
  return {mean * (1 + ratio / 2), mean * (1 - ratio / 2)};
}

Job read(Case& input, const Contact& contact) {
  const CaseOil given = oil.read(input);
  ehl::Problem problem{contact, read_speeds(input), contact_oil::oil_of(given)};

  if (input.has(domain)) {
    const std::vector<double> ends = input.quantities(domain, 2);
    problem.domain = {ends[0], ends[1]};
    input.blame("domain", domain);
  }
  if (!problem.is_line()) {
    problem.half_width = input.optional_quantity(half_width);
    input.blame("half width", half_width);
  }
  problem.tolerance = contact_inputs::read_tolerance(input);
  const rough_walls::RoughContact faces = rough_walls::read_of_contact(
      input, [&](double size) { return half_space::Elasticity(contact).modulus_over(size); });
  problem.asperities = faces.asperities;
  if (contact_heat::is_wanted(input))
    problem.heat = contact_heat::read(
        input, oil, given, {flash_keys::read_body(input, contact, 0), flash_keys::read_body(input, contact, 1)});
  profile_file::continue_traces(problem.contact);
  problem.moving = moving_surfaces::read(input, problem);
  const ehl::Scales scales = ehl::scales_of(problem);
  profile_file::require_within_traces(contact, scales.center, scales.patch);
  contact_limits::refuse_large_hertz_patch(contact);

  return [problem, newtonian = !given.shear, rough = faces.combined, duty = contact_fatigue::read(input)](Run& run) {
    const ehl::Solution solution = solve(run.comm, problem, ehl::Stresses::wanted, history_run::observer(run));
    contact_oil::report(problem, solution, rough, run.report);
    const bool has_friction = oil_limits::check_friction(problem, newtonian, rough, solution, run.report);
    film_report::report(problem, has_friction, solution, run.report);
    contact_heat::report(problem, solution, run.report);
    moving_surfaces::report(solution, run);
    report_bodies(problem, solution, rough, duty, run.report);
    film_report::write(problem, solution, run);
  };
}

std::vector<const Declarations*> after(std::vector<const Declarations*> own) {
  own.insert(own.end(), {&contact_inputs::declared, &declared, &contact_oil::results, &roughness::declared,
                         &film_report::declared, &contact_results::stresses, &contact_fatigue::declared,
                         &roughness::asperities, &rough_walls::scans, &contact_heat::declared, &contact_heat::results,
                         &flash_keys::of_bodies, &moving_surfaces::declared, &coating_results::declared});
  return own;
}

const Registration line({"lubricated line contact", "Two elastic rollers on an oil film.",
                         after({&contact_inputs::line_shapes}),
                         [](Case& input) { return read(input, contact_inputs::read_line(input)); }});
const Registration point({"lubricated point contact", "Two elastic bodies on an oil film, around a point.",
                          after({&contact_inputs::point_shapes, &of_point}),
                          [](Case& input) { return read(input, contact_inputs::read_point(input)); }});

}  // namespace
}  // namespace tribofem
