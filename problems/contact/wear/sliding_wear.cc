#include "core/text.h"
#include "output/terminal.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/friction/flash_keys.h"
#include "problems/contact/wear/worn_bodies.h"
#include "theory/rigid_wear.h"

namespace tribofem {
namespace {

using sliding_wear::Model;

Declarations declared;
const Key& distance = declared.quantity("Operation/Distance", si::length, "How far Body 1 slides, over all passes.")
                          .usually(1e-6, 1e10)
                          .at_least(0)
                          .starter("10 m");
const Key& stroke = declared
                        .quantity("Operation/Stroke", si::length,
                                  "The whole length of a track on Body 2, over which Body 1 goes to and fro.")
                        .positive()
                        .example("10 mm");
const Key& track_diameter =
    declared.quantity("Operation/Track diameter", si::length, "In place of that: of a track on a disk or a ring.")
        .positive()
        .example("30 mm");
const Key& friction_coefficient =
    declared.number("Contact/Friction coefficient", "For the flash temperature of the last scar.")
        .usually(0, 2)
        .positive()
        .at_most(10)
        .example("0.5");
const std::array wear_through{
    &declared.result("wear_through_distance", si::length, "At which the coating of Body 1 is worn through."),
    &declared.result("body_2_wear_through_distance", si::length, "The same for Body 2.")};

/// For radii alone, and while no outline cuts the scar short.
std::optional<theory::Scar> rigid_scar(const Model& model) {
  const half_space::Problem& problem = model.problem;
  const Contact& contact = problem.contact;
  if (problem.extra_gap || contact.has_profile() || model.distance == 0 || contact.has_coating() ||
      model.bodies[0].law || model.bodies[1].wears() || std::isfinite(problem.hardness))
    return std::nullopt;
  const Vec2 curvature{contact.curvature_x(), contact.curvature_y()};
  const Vec2 half = problem.bounds().high;
  std::optional<theory::Scar> scar;
  if (curvature.x > 0 && curvature.y > 0) {
    scar = theory::scar_of_ball(model.worn_volume(0), curvature.x, curvature.y);
  } else if (curvature.x == 0 && curvature.y == 0) {
    const double area = (model.is_round ? pi : 4) * half.x * half.y;
    scar = {model.worn_volume(0) / area, half.x, half.y, area};
  } else if (!model.is_round && curvature.x > 0 && curvature.y == 0) {
    scar = theory::scar_of_roller(model.worn_volume(0), curvature.x, 2 * half.y);
  } else if (!model.is_round && curvature.x == 0 && curvature.y > 0) {
    scar = theory::scar_of_roller(model.worn_volume(0), curvature.y, 2 * half.x);
    std::swap(scar->semi_axis_x, scar->semi_axis_y);
  }
  return scar && scar->semi_axis_x <= half.x && scar->semi_axis_y <= half.y ? scar : std::nullopt;
}

/// The groove of a rigid tip that does not wear, whose section is 4/3 of its depth times its half-width.
std::optional<double> rigid_track_depth(const Model& model) {
  const Contact& contact = model.problem.contact;
  if (!model.track || model.bodies[0].wears() || model.bodies[1].law || model.problem.extra_gap ||
      model.problem.punch || contact.has_profile() || contact.has_coating() || contact.curvature_y() <= 0 ||
      std::isfinite(model.problem.hardness))
    return std::nullopt;
  return theory::scar_of_roller(model.worn_volume(1), contact.curvature_y(), *model.track).depth;
}

Table history_table(Model model, const sliding_wear::Result& result) {
  Table table = worn_bodies::history_table(model, result, {"distance", si::length});
  table.columns.insert(table.columns.end(), {{"rigid_wear_depth", si::length}, {"rigid_pressure", si::pressure}});
  for (std::vector<double>& row : table.rows) {
    model.distance = row.front();
    const theory::Scar rigid = rigid_scar(model).value_or(theory::Scar{not_a_number, 0, 0, not_a_number});
    row.insert(row.end(), {rigid.depth, model.problem.contact.load / rigid.area});
  }
  return table;
}

/// The counterface must slide into itself, or it would not stay in one place on Body 1.
void check_counterface(const Model& model, const sliding_wear::Record& last, Report& report) {
  const auto& [worn, counterface] = model.problem.contact.bodies;
  const auto is_convex = [](double curvature) { return curvature > 0; };
  const bool is_ball = is_convex(counterface.curvature_x) && is_convex(counterface.curvature_y);
  const bool is_curved =
      is_convex(counterface.curvature_x) || is_convex(counterface.curvature_y) || counterface.profile;
  const bool has_own_tip = is_convex(worn.curvature_x) || is_convex(worn.curvature_y) || worn.profile;
  if (model.distance > 0 && model.bodies[0].wears() && !has_own_tip && (is_ball || (is_curved && !model.problem.punch)))
    report.warn(
        "Body 2 is taken to turn in one place, so Body 1 gets a dimple, as in a ball-cratering test. A ball that "
        "travels over a flat wears a track, which is far shallower. For that, make the ball Body 1 and set " +
        stroke.path + ".");
  const double waviness = contact_limits::waviness_along_x(counterface, last.patch.extent);
  if (model.distance > 0 && waviness > 0.05 * last.approach)
    report.warn("the profile of Body 2 departs from a circle by " + show(waviness, si::length) +
                " along x, and is taken to stand still, so Body 1 wears into its imprint. A real counterface slides "
                "by, and wears it evenly along x.");
}

void check_track(const Model& model, bool has_ends, const sliding_wear::Record& last, Report& report) {
  const double share = last.patch.extent.size().x / model.track.value_or(infinity);
  if (share > (has_ends ? 0.2 : 0.5))
    report.warn(
        "the contact is " + to_text(share, 2) +
        " times as long as the track, and the model leaves out that track's ends, over which the wear spreads too. "
        "For a stroke that is short against the contact, use the problem 'fretting wear'.");
  if (model.bodies[1].wears() && model.distance > 0 && model.distance < 5 * model.track.value_or(0))
    report.warn("Body 1 passes over the track fewer than 5 times, and the model spreads each pass evenly over time.");
}

struct Heating {
  friction::Flash flash;
  double friction;
  double speed;
};

/// Its error comes from coarser cells under the same pressure.
void report_flash(const Heating& heating, const Model& model, const sliding_wear::Result& result, Report& report) {
  const std::array speeds{0.0, -heating.speed};
  const half_space::Grid& grid = result.surface.grid;
  half_space::Solution scar;
  std::vector<half_space::Figures> grids;
  for (int joined = model.problem.cells ? 1 : 4; joined >= 1; joined /= 2) {
    scar.surface = coarse_loads(result.surface, {grid.nx / joined, std::max(grid.ny / joined, 1)});
    scar.patch = survey_patch(scar.surface);
    half_space::CellValues heat = scar.surface.pressure;
    for (double& flux : heat) flux *= heating.friction * heating.speed;
    add_flash(heating.flash, speeds, heat, scar);
    grids.push_back(scar.figures);
  }
  scar.figures = estimated(grids);
  for (auto& [name, figure] : scar.figures)
    if (figure.error) figure.error = *figure.error + result.summary.errors.semi_axes.value_or(0);
  flash_keys::report(heating.flash, speeds, model.problem, scar, report);
}

Job read(Case& input) {
  worn_bodies::Request request = worn_bodies::read(input);
  Model& model = request.model;
  model.distance = input.quantity(distance);
  if (input.has(stroke) && input.has(track_diameter))
    throw input.refusal(stroke, "give either this or " + track_diameter.path + ".");
  model.track = input.has(track_diameter) ? pi * input.quantity(track_diameter) : input.optional_quantity(stroke);
  if (model.bodies[1].wears() && !model.track)
    throw input.refusal(worn_bodies::second_wear_key(input),
                        "Body 2 wears along a track, so set " + stroke.path + " or " + track_diameter.path + ".");
  std::optional<Heating> heating;
  if (const auto flash = flash_keys::read(input, model.problem.contact))
    heating = {*flash, input.quantity(friction_coefficient), worn_bodies::read_speed(input)};

  return [request, heating, has_ends = input.has(stroke)](Run& run) {
    const Model& solved = request.model;
    const sliding_wear::Result result = worn_bodies::solve(request, run);
    worn_bodies::report_wear_through(solved, result, wear_through, run.report);
    if (const auto rigid = rigid_scar(solved)) {
      worn_bodies::compare_depth(0, rigid->depth, run.report);
      contact_results::compare_patch(solved.problem.contact, {rigid->semi_axis_x, rigid->semi_axis_y}, rigid->area,
                                     "rigid", run.report);
    }
    if (const auto depth = rigid_track_depth(solved)) worn_bodies::compare_depth(1, *depth, run.report);
    check_counterface(solved, result.history.back(), run.report);
    check_track(solved, has_ends, result.history.back(), run.report);
    if (heating) report_flash(*heating, solved, result, run.report);
    run.write_table("history.csv", [&] { return history_table(solved, result); });
  };
}

const Registration registration({"sliding wear",
                                 "A ball, pin, roller or measured surface that slides, and the track that it wears.",
                                 worn_bodies::with_declarations({&declared}), read, true});

}  // namespace
}  // namespace tribofem
