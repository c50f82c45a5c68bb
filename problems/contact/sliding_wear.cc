#include "contact/wear/sliding_wear.h"

#include "core/text.h"
#include "output/terminal.h"
#include "problems/common/history_run.h"
#include "problems/common/rubbing_keys.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/methods/half_space_method.h"
#include "theory/rigid_wear.h"

namespace tribofem {
namespace {

using sliding_wear::Model;

constexpr Dimension archard = Dimension{"worn volume per load and distance", "m^2/N", "m^2/N"}.usually(1e-21, 1e-10);

Declarations declared;
const Key& coefficient = declared
                             .quantity("Body 1/Archard coefficient", archard,
                                       "The volume worn off, over the load and the distance. Body 2 does not wear.")
                             .positive()
                             .starter("1e-6 mm^3/(N m)");
const Key& wear_law = rubbing_keys::declare_wear_law(declared, "Body 1", rubbing_keys::Heat::given);
const Key& temperature = declared.quantity("Body 1/Temperature", si::temperature, "For a wear law that depends on it.")
                             .above(0)
                             .example("80 degC");
const Key& speed = declared.quantity("Operation/Speed", si::speed, "Of the sliding, for a wear law that depends on v.")
                       .positive()
                       .example("0.1 m/s");
const Key& pin_diameter = declared
                              .quantity("Body 1/Pin diameter", si::length,
                                        "Makes Body 1 a round pin. Its end has the radii, and may be flat.")
                              .positive()
                              .example("4 mm");
const Key& distance = declared.quantity("Operation/Distance", si::length, "How far Body 1 slides.")
                          .usually(1e-6, 1e10)
                          .at_least(0)
                          .starter("10 m");
const Key& cells =
    declared
        .integers("Mesh/Cells",
                  "Along x and y, with no refinement and no estimate; a file's heights are interpolated to them.")
        .at_least(1)
        .example("128, 128");
const Key& frames = history_run::declare_frames(declared, "How many fields follow the first.");

const Result& depth = declared.result("maximum_wear_depth", si::length, "The most that is worn off.");
const Result& volume = declared.result("worn_volume", si::volume, "What Body 1 has lost.");

/// For radii alone, and while no outline cuts the scar short.
std::optional<theory::Scar> rigid_scar(const Model& model) {
  const half_space::Problem& problem = model.problem;
  const Contact& contact = problem.contact;
  if (problem.extra_gap || contact.has_profile() || model.distance == 0 || model.law) return std::nullopt;
  const Vec2 curvature{contact.curvature_x(), contact.curvature_y()};
  const Vec2 half = problem.bounds().high;
  std::optional<theory::Scar> scar;
  if (curvature.x > 0 && curvature.y > 0) {
    scar = theory::scar_of_ball(model.worn_volume(), curvature.x, curvature.y);
  } else if (curvature.x == 0 && curvature.y == 0) {
    const double area = (model.is_round ? pi : 4) * half.x * half.y;
    scar = {model.worn_volume() / area, half.x, half.y, area};
  } else if (!model.is_round && curvature.x > 0 && curvature.y == 0) {
    scar = theory::scar_of_roller(model.worn_volume(), curvature.x, 2 * half.y);
  } else if (!model.is_round && curvature.x == 0 && curvature.y > 0) {
    scar = theory::scar_of_roller(model.worn_volume(), curvature.y, 2 * half.x);
    std::swap(scar->semi_axis_x, scar->semi_axis_y);
  }
  return scar && scar->semi_axis_x <= half.x && scar->semi_axis_y <= half.y ? scar : std::nullopt;
}

Table history_table(Model model, const std::vector<sliding_wear::Record>& history) {
  Table table{{{"distance", si::length},
               {depth.name, si::length},
               {volume.name, si::volume},
               {"approach", si::length},
               {"peak_pressure", si::pressure},
               {"contact_area", si::area},
               {"semi_axis_x", si::length},
               {"semi_axis_y", si::length},
               {"rigid_wear_depth", si::length},
               {"rigid_pressure", si::pressure}}};
  for (const auto& [slid, deepest, worn, approach, patch] : history) {
    model.distance = slid;
    const theory::Scar rigid = rigid_scar(model).value_or(theory::Scar{not_a_number, 0, 0, not_a_number});
    table.rows.push_back({slid, deepest, worn, approach, patch.peak_pressure, patch.area, patch.extent.size().x / 2,
                          patch.extent.size().y / 2, rigid.depth, model.problem.contact.load / rigid.area});
  }
  return table;
}

Table section_table(const sliding_wear::Result& result, int direction) {
  const half_space::Patch& patch = result.history.back().patch;
  const half_space::Grid& grid = result.surface.grid;
  // A worn scar's pressure is level, so its peak may lie anywhere.
  const Vec2 middle = 0.5 * (patch.extent.low + patch.extent.high) - grid.low;
  const std::array cell{static_cast<int>(middle.x / grid.cell.x), static_cast<int>(middle.y / grid.cell.y)};
  Table table = half_space_method::section_table(result.surface, direction, cell);
  table.columns.push_back({"wear_depth", si::length});
  const std::vector<double> depths = section(grid, result.wear, direction, cell);
  for (std::size_t k = 0; k < depths.size(); ++k) table.rows[k].push_back(depths[k]);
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
  if (model.distance > 0 && !has_own_tip && (is_ball || (is_curved && !model.problem.punch)))
    report.warn(
        "Body 2 is taken to turn in one place, so Body 1 gets a dimple, as in a ball-cratering test. A ball that "
        "travels over a flat "
        "wears a track, which is far shallower: its section is the worn volume over the track's length. If it is the "
        "ball that wears, make it Body 1.");
  const double waviness = contact_limits::waviness_along_x(counterface, last.patch.extent);
  if (model.distance > 0 && waviness > 0.05 * last.approach)
    report.warn("the profile of Body 2 departs from a circle by " + show(waviness, si::length) +
                " along x, and is taken to stand still, so Body 1 wears into its imprint. A real counterface slides "
                "by, and wears it evenly along x.");
}

void report_results(const Model& model, const sliding_wear::Result& result, Report& report) {
  const sliding_wear::Record& last = result.history.back();
  const Contact& contact = model.problem.contact;
  report.set(depth, last.deepest_wear, result.depth_error);
  report.set(volume, last.worn_volume, result.volume_error);
  contact_results::report(contact, result.summary, report,
                          model.distance == 0 && !model.problem.extra_gap && !model.problem.punch);
  if (const auto rigid = rigid_scar(model)) {
    report.compare(depth, rigid->depth, "rigid");
    contact_results::compare_patch(contact, {rigid->semi_axis_x, rigid->semi_axis_y}, rigid->area, "rigid", report);
  }

  for (const std::string& warning : result.warnings) report.warn(warning);
  if (result.unseen)
    report.warn("the gap has " + result.unseen->text() +
                ", which is narrower than the cells. The wear there is uncertain by as much" +
                (result.summary.errors.peak_pressure ? "" : ", and the pressure may be far above the reported peak") +
                ". " + cells.path + " can make them finer.");
  else if (result.depth_error && !result.summary.errors.peak_pressure)
    report.warn(
        "the peak pressure keeps rising as the grid is refined: wear has not yet rounded an edge by a cell. It is that "
        "of the finest grid.");
  else
    report.warn_of_missed_aim(result.missed_aim);
  half_space_method::warn_of_few_cells(last.patch, report);
  // Wear rounds an edge until its pressure is the mean.
  if (model.problem.cells && last.patch.peak_pressure * last.patch.area > 1.5 * contact.load)
    half_space_method::warn_of_peak_on_outline(model.problem, result.surface.grid, last.patch, report);
  contact_limits::check_pressure(contact, last.patch.peak_pressure, report);
  check_counterface(model, last, report);
}

void read_wear_law(Case& input, Model& model) {
  const rubbing_keys::Law law = rubbing_keys::read(input, wear_law, coefficient, "wear law");
  model.law = law.function;
  if (law.uses_speed) model.rubbing.speed = input.quantity(speed);
  if (law.uses_temperature) model.rubbing.temperature = input.quantity(temperature);
  // The scar's size is not known yet. It is at most the window, and most scars are about a millimeter across.
  const Vec2 sides = model.problem.window.value_or(Vec2{1e-3, 1e-3});
  Rubbing usual = model.rubbing;
  usual.pressure = model.problem.contact.load / (sides.x * sides.y);
  model.coefficient = rubbing_keys::usual_archard_coefficient(input, wear_law, model.law, usual);
}

Job read(Case& input) {
  Model model{{contact_inputs::read_point(input)},
              input.has(wear_law) ? 0 : input.quantity(coefficient),
              input.quantity(distance),
              input.integer(frames)};
  half_space::Problem& problem = model.problem;
  const auto scan = half_space_method::read_surface(input, problem);
  if (const auto diameter = input.optional_quantity(pin_diameter)) {
    const Vec2 sides = problem.window.value_or(Vec2{*diameter, *diameter});
    if (std::abs(sides.x / *diameter - 1) > 0.01 || std::abs(sides.y / *diameter - 1) > 0.01)
      throw input.refusal(pin_diameter, "the window must be the square around the pin, but it is " +
                                            show(sides.x, si::length) + " by " + show(sides.y, si::length) + ".");
    problem.window = sides;
    model.is_round = problem.punch = true;
  }
  half_space_method::read_grid(input, cells, problem);
  if (input.has(wear_law)) read_wear_law(input, model);
  check(model);
  if (!problem.window && !problem.extra_gap) contact_limits::refuse_large_hertz_patch(problem.contact);
  if (scan) half_space_method::subtract_heights(input.comm(), scan->rows, problem);

  return [model, facts = scan ? std::optional(scan->facts) : std::nullopt,
          interval = history_run::read_interval(input)](Run& run) {
    const sliding_wear::Result result =
        solve(run.comm, model, history_run::observer(run), history_run::store(run, interval));
    report_results(model, result, run.report);
    map_file::report(facts, run.report);
    if (facts) half_space_method::check_load_on_scan(*facts, result.surface, run.report);
    run.write_table("history.csv", [&] { return history_table(model, result.history); });
    run.write_table("surface_x.csv", [&] { return section_table(result, 0); });
    run.write_table("surface_y.csv", [&] { return section_table(result, 1); });
    half_space_method::write_surface("worn_surface.sdf", model.outlined(), result.surface.grid, result.wear, run);
  };
}

const Registration registration({"sliding wear",
                                 "A ball, pin, roller or measured surface that wears as it slides.",
                                 {&declared, &contact_inputs::point_shapes, &contact_inputs::declared,
                                  &contact_results::point_patch, &contact_results::declared,
                                  &half_space_method::surface_section, &map_file::declared, &history_run::declared},
                                 read,
                                 true});

}  // namespace
}  // namespace tribofem
