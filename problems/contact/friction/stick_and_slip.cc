#include "problems/contact/friction/stick_and_slip.h"

#include "contact/half_space/elasticity.h"
#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/friction/flash_keys.h"
#include "theory/friction_contact.h"

namespace tribofem::stick_and_slip {

Declarations push;
Declarations declared;

namespace {

const Key& force =
    push.quantity("Operation/Tangential force", si::force,
                  "Half-space: pushes Body 1 along +x once it is pressed on. In cycles it is the amplitude.")
        .usually(1e-9, 1e8)
        .at_least(0)
        .example("20 N");
const Key& shift =
    push.quantity("Operation/Tangential shift", si::length, "In place of that force: how far Body 1 is moved.")
        .usually(1e-12, 1e-2)
        .at_least(0)
        .example("1 um");
const Key& cyclic =
    declared.flag("Operation/Cyclic", "Whether that force or shift swings both ways.").by_default("false");

const Key* declare_speed(const std::string& section) {
  return &declared
              .quantity(
                  section + "/Speed", si::speed,
                  "Half-space: of the surface through the contact, along x. With both, the bodies slide all over.")
              .example(section == "Body 1" ? "0 m/s" : "1 m/s");
}
const std::array speed_keys{declare_speed("Body 1"), declare_speed("Body 2")};

const Result& force_found =
    push.result("tangential_force", si::force, "The size of the friction force, or its amplitude.");
const Result& shift_found =
    push.result("tangential_shift", si::length, "Between distant points of the bodies, or its amplitude.");
const Result& stuck =
    push.result("stick_area_fraction", si::number, "The share of the contact area that does not slip.");
const Result& energy =
    push.result("dissipated_energy", si::energy, "What friction turns into heat in one cycle, or on the one way.");
const Result& stiffness = declared.result("tangential_stiffness", si::stiffness,
                                          "While all sticks, as at the start and after each reversal.");
const Result& power = declared.result("friction_power", si::power, "The heat of the sliding.");

void compare_with_mindlin(const friction::PartialSlip& slip, const half_space::Problem& problem, Report& report) {
  const Contact& contact = problem.contact;
  const double limit = problem.friction * contact.load;
  if (const auto line = contact.hertz_line(); line && slip.is_force)
    return report.compare(stuck, std::sqrt(1 - slip.amplitude / limit), "Cattaneo");
  const auto point = contact.hertz_point();
  if (!point || slip.amplitude == 0 || std::abs(point->semi_axis_x / point->semi_axis_y - 1) > 1e-9) return;
  theory::Mindlin mindlin{point->semi_axis_x, limit};
  for (const Body& body : contact.bodies) {
    const double nu = body.material.poisson_ratio;
    mindlin.compliance += (2 - nu) * 2 * (1 + nu) / body.material.modulus;
  }
  const double share = slip.is_force ? slip.amplitude / limit : mindlin.share_at(slip.amplitude);
  slip.is_force ? report.compare(shift_found, mindlin.shift(share), "Mindlin")
                : report.compare(force_found, share * limit, "Mindlin");
  report.compare(stiffness, mindlin.stiffness(), "Mindlin");
  if (share < 1) report.compare(stuck, mindlin.stuck_share(share), "Mindlin");
  const double sliding = slip.is_force ? 0 : std::max(slip.amplitude - mindlin.shift(1), 0.0);
  if (slip.is_cyclic) report.compare(energy, mindlin.energy(share) + 4 * limit * sliding, "Mindlin");
}

Table loop_table(const std::vector<Vec2>& loop) {
  Table table{{{shift_found.name, si::length}, {force_found.name, si::force}}};
  for (const Vec2 point : loop) table.rows.push_back({point.x, point.y});
  return table;
}

void report_slip(const friction::PartialSlip& slip, const half_space::Problem& problem,
                 const half_space::Solution& solution, Run& run) {
  for (const Declarations* group : {&push, &declared})
    contact_results::report_figures(*group, solution.figures, run.report);
  if (half_space_method::is_hertzian(problem, solution)) compare_with_mindlin(slip, problem, run.report);
  if (!slip.is_force && slip.amplitude > 0.1 * solution.patch.extent.size().x &&
      (problem.extra_gap || problem.contact.has_profile()))
    run.report.warn(
        "the shift is not small against the contact, and the model keeps the two surfaces facing each other as they "
        "were.");
  run.write_table("loop.csv", [&] { return loop_table(solution.loop); });
}

void report_sliding(const friction::Sliding& sliding, const half_space::Problem& problem,
                    const half_space::Solution& solution, Report& report) {
  for (const Declarations* group : {&push, &declared})
    contact_results::report_figures(*group, solution.figures, report);
  const auto [first, second] = sliding.speeds;
  // Rolling bodies slide all over from a creepage of about f p0 / E*, times two for a line and more for a point.
  const double width = solution.patch.extent.size().x;
  const double needed =
      3 * problem.friction * solution.patch.peak_pressure / half_space::Elasticity(problem.contact).modulus_over(width);
  if (const double creepage = 2 * std::abs((first - second) / (first + second)); creepage < needed && !problem.measured)
    report.warn("the speeds differ by only " + to_text(100 * creepage, 2) +
                " %, so that a part of the contact would stick. The problem 'rolling contact' finds it.");
  check_passing(problem, solution, {first != 0, second != 0}, report);
  if (!sliding.flash) return;
  flash_keys::report(*sliding.flash, sliding.speeds, problem, solution, report);
  if (half_space_method::is_hertzian(problem, solution))
    flash_keys::compare_with_blok(*sliding.flash, sliding.speeds, problem.contact,
                                  solution.figures.at(power.name).value, report);
}

}  // namespace

void check_passing(const half_space::Problem& problem, const half_space::Solution& solution, std::array<bool, 2> moves,
                   Report& report) {
  Box patch = solution.patch.extent;
  if (problem.contact.length) patch.low.y = patch.high.y = 0;
  double waviness = 0;
  for (const int body : {0, 1})
    if (moves[body])
      waviness = std::max(waviness, contact_limits::waviness_along_x(problem.contact.bodies[body], patch));
  if (moves[0] && moves[1] && problem.extra_gap)
    waviness = problem.measured
                   ? infinity
                   : std::max(waviness, contact_limits::waviness_along_x({{}, 0, 0, problem.extra_gap}, patch));
  if (waviness > 0.02 * problem.contact.load / solution.patch.area * patch.size().x / problem.contact.modulus())
    report.warn(
        "the gap is uneven along x, and is taken to stand still while the surfaces pass through it. Real bumps "
        "travel with their surface, so the local slip, heat and stresses are only a guide.");
}

std::optional<friction::PartialSlip> read_push(Case& input, const half_space::Problem& problem) {
  if (input.has(force) && input.has(shift)) throw input.refusal(shift, "give either this or " + force.path + ".");
  if (input.has(shift)) return friction::PartialSlip{input.quantity(shift), false};
  if (!input.has(force)) return std::nullopt;
  input.blame("tangential force", force);
  const double limit = problem.friction * problem.contact.load;
  if (input.quantity(force) >= limit && limit > 0)
    throw input.refusal(force, "friction bears less than " + show(limit, si::force) +
                                   ", and then the bodies slide. For that, give " + shift.path + ".");
  return friction::PartialSlip{input.quantity(force), true};
}

half_space_method::EffectReport read(Case& input, half_space::Problem& problem) {
  std::optional<friction::PartialSlip> slip = read_push(input, problem);
  const Key* const speed = input.has(*speed_keys[0])   ? speed_keys[0]
                           : input.has(*speed_keys[1]) ? speed_keys[1]
                                                       : nullptr;
  if (!slip && speed == nullptr) return {};
  half_space_method::require_friction(input, problem);
  if (slip) {
    if (speed != nullptr)
      throw input.refusal(*speed,
                          "bodies with speeds slide all over, and take no tangential force or shift. If they roll, "
                          "use the problem 'rolling contact'.");
    slip->is_cyclic = input.flag(cyclic);
    problem.effect = effect_of(*slip);
    return [slip = *slip](const auto& solved, const auto& solution, Run& run) {
      report_slip(slip, solved, solution, run);
    };
  }
  const friction::Sliding sliding{{input.quantity(*speed_keys[0]), input.quantity(*speed_keys[1])},
                                  flash_keys::read(input, problem.contact)};
  if (sliding.speeds[0] == sliding.speeds[1])
    throw input.refusal(*speed,
                        "with equal speeds nothing slides. For bodies that roll, use the problem 'rolling contact'.");
  problem.effect = effect_of(sliding);
  return [sliding](const auto& solved, const auto& solution, Run& run) {
    report_sliding(sliding, solved, solution, run.report);
  };
}

}  // namespace tribofem::stick_and_slip
