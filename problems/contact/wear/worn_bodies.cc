#include "problems/contact/wear/worn_bodies.h"

#include "contact/half_space/elasticity.h"
#include "core/text.h"
#include "output/terminal.h"
#include "problems/common/history_run.h"
#include "problems/common/rubbing_keys.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/friction/flash_keys.h"
#include "problems/contact/methods/periodic_surface.h"

namespace tribofem::worn_bodies {
namespace {

using sliding_wear::Model;

constexpr Dimension archard = Dimension{"worn volume per load and distance", "m^2/N", "m^2/N"}.usually(1e-21, 1e-10);

Declarations declared;

struct BodyKeys {
  const Key& coefficient;
  const Key& law;
  const Key& of_coating;
  const Result& depth;
  const Result& volume;
};

BodyKeys declare_body(const std::string& body, const std::string& prefix) {
  Key& coefficient =
      declared
          .quantity(body + "/Archard coefficient", archard, "The volume worn off, over the load and the distance slid.")
          .at_least(0);
  return {
      prefix.empty() ? coefficient.starter("1e-6 mm^3/(N m)") : coefficient.example("5e-6 mm^3/(N m)"),
      rubbing_keys::declare_wear_law(declared, body, rubbing_keys::Heat::given),
      declared.quantity(body + "/Coating Archard coefficient", archard, "That of the layer, until it is worn through.")
          .at_least(0)
          .example("1e-7 mm^3/(N m)"),
      declared.result(prefix + "maximum_wear_depth", si::length, "The most that is worn off " + body + "."),
      declared.result(prefix + "worn_volume", si::volume, "What " + body + " has lost.")};
}

const std::array keys{declare_body("Body 1", ""), declare_body("Body 2", "body_2_")};
const Key& speed = declared
                       .quantity("Operation/Speed", si::speed,
                                 "Of the sliding, for a wear law that depends on v, or a flash temperature.")
                       .positive()
                       .example("0.1 m/s");
const Key& pin_diameter = declared
                              .quantity("Body 1/Pin diameter", si::length,
                                        "Makes Body 1 a round pin. Its end has the radii, and may be flat.")
                              .positive()
                              .example("4 mm");
const Key& cells = declared
                       .integers("Mesh/Cells",
                                 "Along x and, unless it is a line, y, with no refinement and no estimate; a file's "
                                 "heights are interpolated to them.")
                       .at_least(1)
                       .example("128, 128");
const Key& frames = history_run::declare_frames(declared, "How many fields follow the first.");

[[maybe_unused]] const Result& flattening =
    declared.result("maximum_flattening", si::length, "With a hardness: how far the surfaces have given way for good.");

bool has_wear(const Case& input, int body) {
  return input.has(keys[body].coefficient) || input.has(keys[body].law) || input.has(keys[body].of_coating);
}

sliding_wear::Wearing read_wearing(Case& input, int body, const half_space::Problem& problem) {
  const BodyKeys& own = keys[body];
  sliding_wear::Wearing wearing;
  if (!has_wear(input, body) && (body == 1 || has_wear(input, 1))) return wearing;
  if (problem.contact.bodies[body].coating)
    wearing.coatings = contact_inputs::read_for_layers(input, own.of_coating, body);
  if (!input.has(own.law)) {
    wearing.coefficient = input.quantity(own.coefficient);
    return wearing;
  }
  const rubbing_keys::Law law = rubbing_keys::read(input, own.law, own.coefficient, "wear law");
  wearing.law = law.function;
  if (law.uses_speed) wearing.rubbing.speed = input.quantity(speed);
  if (law.uses_temperature) wearing.rubbing.temperature = input.quantity(flash_keys::temperature_of(body));
  // The scar's size is not known yet. It is at most the window, and most scars are about a millimeter across.
  const Vec2 sides = problem.window.value_or(Vec2{1e-3, problem.contact.length.value_or(1e-3)});
  Rubbing usual = wearing.rubbing;
  usual.pressure = problem.contact.load / (sides.x * sides.y);
  wearing.coefficient = rubbing_keys::usual_archard_coefficient(input, own.law, wearing.law, usual);
  return wearing;
}

void read_pin(Case& input, Model& model) {
  half_space::Problem& problem = model.problem;
  const double diameter = input.quantity(pin_diameter);
  if (problem.contact.length) throw input.refusal(pin_diameter, "a round pin is no line contact.");
  const Vec2 sides = problem.window.value_or(Vec2{diameter, diameter});
  if (std::abs(sides.x / diameter - 1) > 0.01 || std::abs(sides.y / diameter - 1) > 0.01)
    throw input.refusal(pin_diameter, "the window must be the square around the pin, but it is " +
                                          show(sides.x, si::length) + " by " + show(sides.y, si::length) + ".");
  problem.window = sides;
  model.is_round = problem.punch = true;
}

Table section_table(const Model& model, const sliding_wear::Result& result, int direction) {
  const half_space::Patch& patch = result.history.back().patch;
  const half_space::Grid& grid = result.surface.grid;
  // A worn scar's pressure is level, so its peak may lie anywhere.
  const Vec2 middle = 0.5 * (patch.extent.low + patch.extent.high) - grid.low;
  const std::array cell{static_cast<int>(middle.x / grid.cell.x), static_cast<int>(middle.y / grid.cell.y)};
  Table table = half_space_method::section_table(result.surface, direction, cell);
  half_space_method::add_column({"wear_depth", si::length}, section(grid, result.wear[0], direction, cell), table);
  if (model.bodies[1].wears())
    half_space_method::add_column({"body_2_wear_depth", si::length}, section(grid, result.wear[1], direction, cell),
                                  table);
  return table;
}

/// The solver keeps each coating as stiff and as hard as it was.
void check_coatings(const Request& request, const sliding_wear::Record& last, Report& report) {
  const Contact& contact = request.model.problem.contact;
  const Vec2 extent = last.patch.extent.size();
  for (const int body : {0, 1}) {
    const auto& coating = contact.bodies[body].coating;
    if (!coating || last.depth_of(body) < coating->thickness / 4) continue;
    const std::string name = "Body " + std::to_string(body + 1);
    Contact stripped = contact;
    stripped.bodies[body].coating.reset();
    const double reach = std::min(extent.x, extent.y) / 8;
    const double softer =
        half_space::Elasticity(stripped).modulus_over(reach) / half_space::Elasticity(contact).modulus_over(reach);
    if (std::abs(softer - 1) > 0.1)
      report.warn("the coating of " + name +
                  " has lost much of its thickness, and the model keeps its first stiffness. Without the "
                  "coating the contact would be " +
                  to_text(softer, 2) + " times as stiff.");
    if (last.rest.worn_through[body] > 0 && last.patch.peak_pressure > 1.05 * request.hardness.under_coating[body])
      report.warn(name + " lies bare under a pressure above its hardness, where the model still takes it as coated.");
  }
}

std::string why_peak_rises(const sliding_wear::Model& model, const sliding_wear::Record& last) {
  if (!model.has_steps(last)) return "wear has not yet rounded an edge by a cell";
  if (last.is_worn_through()) return "it lies at the rim of the hole in the coating, where the wear changes in a step";
  return model.fretting ? "wear leaves the stuck zone standing, with a sharp edge"
                        : "it lies at the sides of the track, where the load ends in a step";
}

void report_results(const Request& request, const sliding_wear::Result& result, Report& report) {
  const Model& model = request.model;
  const sliding_wear::Record& last = result.history.back();
  const Contact& contact = model.problem.contact;
  contact_results::report_figures(declared, result.figures, report);
  ContactSummary summary = result.summary;
  if (contact.length) summary.semi_axis_y.reset();
  contact_results::report(
      contact, summary, report,
      model.distance == 0 && !model.problem.extra_gap && !model.problem.punch && last.rest.deepest_dent == 0);

  for (const std::string& warning : result.warnings) report.warn(warning);
  if (result.unseen)
    report.warn("the gap has " + result.unseen->text() +
                ", which is narrower than the cells. The wear there is uncertain by as much" +
                (result.summary.errors.peak_pressure ? "" : ", and the pressure may be far above the reported peak") +
                ". " + cells.path + " can make them finer.");
  else if (summary.errors.approach && !summary.errors.peak_pressure)
    report.warn("the peak pressure keeps rising as the grid is refined: " + why_peak_rises(model, last) +
                ". It is that of the finest grid.");
  if (!result.unseen && (summary.errors.peak_pressure || model.has_steps(last)))
    report.warn_of_missed_aim(result.missed_aim);
  half_space_method::warn_of_few_cells(last.patch, report);
  // Wear rounds an edge until its pressure is the mean.
  if (model.problem.cells && last.patch.peak_pressure * last.patch.area > 1.5 * contact.load)
    half_space_method::warn_of_peak_on_outline(model.problem, result.surface.grid, last.patch, report);
  if (std::isinf(model.problem.hardness)) contact_limits::check_pressure(contact, last.patch.peak_pressure, report);
  check_coatings(request, last, report);
  map_file::report(request.scan, report);
  if (request.scan) half_space_method::check_load_on_scan(*request.scan, result.surface, report);
}

}  // namespace

std::vector<const Declarations*> with_declarations(std::vector<const Declarations*> own) {
  own.insert(own.end(),
             {&declared, &contact_inputs::point_shapes, &contact_inputs::optional_length, &contact_inputs::declared,
              &hardness::declared, &flash_keys::of_bodies, &flash_keys::declared, &contact_results::point_patch,
              &contact_results::line_patch, &contact_results::declared, &half_space_method::surface_section,
              &periodic_surface::random_section, &map_file::declared, &history_run::declared});
  return own;
}

const Key& second_wear_key(const Case& input) { return input.has(keys[1].law) ? keys[1].law : keys[1].coefficient; }

double read_speed(Case& input) { return input.quantity(speed); }

Request read(Case& input) {
  Request request{{{contact_inputs::read_point_or_line(input)}, {}, 0, input.integer(frames)},
                  {},
                  {},
                  history_run::read_interval(input)};
  Model& model = request.model;
  half_space::Problem& problem = model.problem;
  const auto scan = half_space_method::read_surface(input, problem);
  if (scan) request.scan = scan->facts;
  if (input.has(pin_diameter)) read_pin(input, model);
  half_space_method::read_grid(input, cells, problem);
  for (const int body : {0, 1}) model.bodies[body] = read_wearing(input, body, problem);
  if (!model.bodies[0].wears() && !model.bodies[1].wears())
    throw input.refusal(keys[has_wear(input, 0) ? 0 : 1].coefficient,
                        "it must be above 0 for one of the bodies, or nothing wears.");
  request.hardness = hardness::read(input, problem.contact);
  problem.hardness = request.hardness.of_surfaces;
  check(problem);
  if (!problem.window && !problem.extra_gap) contact_limits::refuse_large_hertz_patch(problem.contact);
  half_space_method::subtract_heights(input, scan, problem);
  return request;
}

sliding_wear::Result solve(Request request, Run& run) {
  Model& model = request.model;
  model.problem.hardness = hardness::cap_of(model.outlined(), request.hardness, run);
  model.ploughs = model.track && request.hardness.least[1] < request.hardness.least[0];
  sliding_wear::Result result =
      solve(run.comm, model, history_run::observer(run), history_run::store(run, request.interval));
  report_results(request, result, run.report);
  run.write_table("surface_x.csv", [&] { return section_table(model, result, 0); });
  if (!model.problem.contact.length) run.write_table("surface_y.csv", [&] { return section_table(model, result, 1); });
  half_space::CellValues lost = result.wear[0];
  for (std::size_t at = 0; at < lost.size(); ++at)
    lost[at] += result.wear[1][at] + (result.surface.flattening.empty() ? 0 : result.surface.flattening[at]);
  half_space_method::write_surface("worn_surface.sdf", model.outlined(), result.surface.grid, lost, run);
  return result;
}

Table history_table(const Model& model, const sliding_wear::Result& result, Table::Column clock) {
  Table table{{std::move(clock),
               {keys[0].depth.name, si::length},
               {keys[0].volume.name, si::volume},
               {"approach", si::length},
               {"peak_pressure", si::pressure},
               {"contact_area", si::area},
               {"semi_axis_x", si::length},
               {"semi_axis_y", si::length}}};
  if (model.bodies[1].wears())
    table.columns.insert(table.columns.end(), {{keys[1].depth.name, si::length}, {keys[1].volume.name, si::volume}});
  for (const sliding_wear::Record& at : result.history) {
    const Vec2 half = 0.5 * at.patch.extent.size();
    table.rows.push_back({at.distance, at.deepest_wear, at.worn_volume, at.approach, at.patch.peak_pressure,
                          at.patch.area, half.x, half.y, at.rest.deepest_wear, at.rest.worn_volume});
    table.rows.back().resize(table.columns.size());
  }
  return table;
}

void report_wear_through(const Model& model, const sliding_wear::Result& result,
                         const std::array<const Result*, 2>& results, Report& report) {
  for (const int body : {0, 1}) {
    if (const auto found = result.figures.find(body == 0 ? "wear_through" : "body_2_wear_through");
        found != result.figures.end())
      report.set(*results[body], found->second.value, found->second.error);
    else if (!model.bodies[body].coatings.empty())
      report.set_beyond(*results[body], model.distance);
  }
}

void compare_depth(int body, double rigid, Report& report) { report.compare(keys[body].depth, rigid, "rigid"); }

}  // namespace tribofem::worn_bodies
