#include "lubrication/slider.h"

#include "lubrication/feeds/recess_mesh.h"
#include "lubrication/reynolds/film_solver.h"
#include "mesh/import/seams.h"
#include "problems/bearings/film_accuracy.h"
#include "problems/bearings/film_shape.h"
#include "problems/bearings/gas/gas_keys.h"
#include "problems/bearings/limits/film_limits.h"
#include "problems/bearings/oil_film.h"
#include "problems/bearings/oil_supply.h"
#include "problems/bearings/pad_boundary.h"
#include "problems/bearings/recess_keys.h"
#include "problems/bearings/sensor_keys.h"
#include "problems/bearings/walls/wall_keys.h"
#include "problems/common/map_file.h"
#include "problems/common/mesh_file.h"
#include "problems/common/roughness.h"
#include "theory/infinite_slider.h"

namespace tribofem {
namespace {

Declarations pad;
const Key& length =
    pad.quantity("Pad/Length", si::length, "Along the sliding.").usually(1e-4, 5).positive().starter("50 mm");
const Key& width =
    pad.quantity("Pad/Width", si::length, "Across the sliding.").usually(1e-4, 5).positive().starter("50 mm");
const Key& diameter = pad.quantity("Pad/Diameter", si::length, "Of a round pad, in place of those two.")
                          .usually(1e-4, 5)
                          .positive()
                          .example("50 mm");
const Key& side_leakage = pad.flag("Pad/Side leakage", "Whether oil can leave at the sides.").by_default("true");
const Key& support =
    pad.choice("Pad/Support", {"held", "guided", "pivoted"},
               "A held pad has a given film. A guided one sinks until it carries the load; a pivoted one also tilts.")
        .by_default("held");
const Key& inclination = pad.quantity("Pad/Inclination", si::angle, "Of a guided pad; positive if the film converges.")
                             .usually(0, 0.02)
                             .above(-pi / 18)
                             .below(pi / 18)
                             .example("0.03 deg");
const Key& pivot = pad.number("Pad/Pivot position", "Of a pivoted pad: from the inlet, over the length.")
                       .above(0)
                       .below(1)
                       .example("0.6");

const Key& repeats =
    pad.choice("Pad/Repeats", {"no", "along", "across"},
               "The pad is one strip of an endless one, and its two edges in that direction are one line.")
        .example("across");

Declarations declared;
const Key& expression =
    declared
        .formula("Film/Expression", {"x", "y"},
                 "Of the shape 'expression': the film, with x from the inlet and y from the center line.")
        .example("20e-6 * exp(1 - x / 0.05)");
const Key& speed = declared.quantity("Operation/Speed", si::speed, "The runner's speed, from inlet to outlet.")
                       .at_least(0)
                       .starter("10 m/s");
const Key& given_load =
    declared.quantity("Operation/Load", si::force, "The load on a guided or pivoted pad.").positive().example("8 kN");
const RecessKeys recess_keys(declared, RecessKeys::Face::slider);

const Result& friction_coefficient = declared.result("friction_coefficient", si::number, "Friction force over load.");
const Result& friction_force = declared.result("friction_force", si::force, "The drag on the runner.");
const Result& center_of_pressure =
    declared.result("center_of_pressure", si::length, "Where the load acts, from the inlet.");
const Result& height_ratio = declared.result("height_ratio", si::number, "Inlet over outlet film, on the center line.");
const Result& found_inclination = declared.result("inclination", si::angle, "The tilt that a pivoted pad takes.");
const Result& inlet_flow = declared.result("inlet_flow", si::flow, "In through the inlet.");
const Result& outlet_flow = declared.result("outlet_flow", si::flow, "Out through the outlet.");
const Result& side_flow = declared.result("side_flow", si::flow, "Out through both sides, and holes that are not fed.");
const Result& supply_flow =
    declared.result("supply_flow", si::flow, "In through fed sides, holes, recesses and a porous face.");
const Result& load_factor =
    declared.result("load_factor", si::number, "The load over that of the same film, solved with sealed sides.");
const Result& stiffness =
    declared.result("stiffness", si::stiffness,
                    "Of a pad that is pressurized or runs on a gas: load gained per approach, with no tilt.");
const Result& damping = declared.result("damping", si::damping, "The same per speed of the approach.");

Declarations sensors;
const SensorKeys sensor_keys(sensors, SensorKeys::Face::slider);

void report_results(const Slider& slider, const SliderResult& result, Report& report) {
  using oil_film::error_of;
  oil_film::report_leading(result, report);
  const bool moves = slider.speed > 0;  // at rest, the power tells nothing of the force's error
  const bool rubs = moves || !slider.is_pressurized();
  if (rubs && result.load > 0)
    report.set(friction_coefficient, result.friction_force / result.load,
               moves ? error_of(result, {Figure::power_loss, Figure::load}) : std::nullopt);
  if (rubs)
    report.set(friction_force, result.friction_force, moves ? error_of(result, {Figure::power_loss}) : std::nullopt);
  if (result.center_of_pressure)
    report.set(center_of_pressure, *result.center_of_pressure, error_of(result, {Figure::center_of_pressure}));
  if (std::isfinite(result.height_ratio))
    report.set(height_ratio, result.height_ratio, error_of(result, {Figure::height_ratio}));
  if (slider.support == Support::pivoted)
    report.set(found_inclination, std::atan(result.inclination), error_of(result, {Figure::pitch}));
  report.set(inlet_flow, result.flows.inlet, error_of(result, {Figure::inlet_flow}));
  report.set(outlet_flow, result.flows.outlet, error_of(result, {Figure::outlet_flow}));
  report.set(side_flow, result.flows.side, error_of(result, {Figure::side_flow}));
  if (result.flows.supply != 0) report.set(supply_flow, result.flows.supply, error_of(result, {Figure::supply_flow}));
  gas_keys::report_mass_flow(slider.lubricant, result.flows.supply, error_of(result, {Figure::supply_flow}), report);
  if (result.load_factor) report.set(load_factor, *result.load_factor, error_of(result, {Figure::load_factor}));
  if (result.stiffness) report.set(stiffness, *result.stiffness, error_of(result, {Figure::stiffness}));
  if (result.damping) report.set(damping, *result.damping, error_of(result, {Figure::damping}));

  if (!result.why_no_load_factor.empty())
    report.warn(load_factor.name + " is left out, since with sealed sides " + result.why_no_load_factor);
}

/// The film of the center line, on a pad of infinite width. The closed form knows nothing of cavities, of a
/// temperature field or of turbulence.
void compare_with_infinite_width(const Slider& slider, const SliderResult& result, Run& run) {
  const Film& film = result.film->film();
  const bool is_plain = !slider.walls.change_shape() && !(film.roughness && film.roughness->flow_factors);
  const theory::InfiniteSlider wide(
      [&](double x) {
        return is_plain ? film.gap(film.thickness({x, 0})) : 1;
      },
      with_ends(0, slider.profile.x_breaks, slider.length), result.viscosity, slider.speed);
  const double suction = film.cavitation_pressure - 1e-9 * wide.peak_pressure;
  const bool stays_whole = film.cavitation == Cavitation::none || wide.lowest_pressure >= suction;
  const bool applies = is_plain && stays_whole && !result.heat && !result.oil.was_short && !slider.is_pressurized() &&
                       slider.repeats != Repeats::along && slider.lubricant.is_simple() &&
                       slider.lubricant.flow == Flow::laminar;
  if (applies && !film.roughness && std::abs(wide.load) > 1e-6 * wide.drag) {
    const std::string source = "infinite width";
    run.report.compare(oil_film::load, wide.load * slider.width, source);
    run.report.compare(friction_coefficient, wide.drag / wide.load, source);
    run.report.compare(friction_force, wide.drag * slider.width, source);
    run.report.compare(oil_film::peak_pressure, wide.peak_pressure, source);
    run.report.compare(center_of_pressure, wide.center_of_pressure, source);
    run.report.compare(inlet_flow, wide.flow * slider.width, source);
  }

  run.write_table("center_line.csv", [&] {
    constexpr int intervals = 400;
    std::vector<Vec2> points;
    for (int i = 0; i <= intervals; ++i) points.push_back({slider.length * i / intervals, 0});
    const std::vector<FilmSample> samples = result.sample(points);
    Table table{{{"x", si::length},
                 {"film_thickness", si::length},
                 {"pressure", si::pressure},
                 {"infinite_width_pressure", si::pressure}}};
    for (int i = 0; i <= intervals; ++i)
      table.rows.push_back({points[i].x, samples[i].thickness, samples[i].pressure,
                            applies ? wide.pressure(points[i].x) : not_a_number});
    oil_heat::add_columns(result, points, table);
    return table;
  });
}

void read_support(Case& input, Slider& slider) {
  const std::string kind = input.choice(support);
  if (kind == "held") return;
  slider.support = kind == "guided" ? Support::guided : Support::pivoted;
  slider.load = input.quantity(given_load);
  input.blame("load", given_load);
  input.blame("pivot", pivot);
  input.blame("inclination", inclination);
  if (kind == "pivoted") slider.pivot_position = input.quantity(pivot);
}

/// Its parabolas would all lie within the circle, and results go with up to the sixth power of the radius. So it is
/// widened to the circle's area.
CoarseMesh plain_disk(double size) {
  constexpr int cells = 16;
  CoarseMesh disk = disk_outline(size / 2 * std::sqrt(pi / disk_outline(1, cells).area()), cells);
  disk.part_names = {{"edge"}};
  return disk;
}

void read_outline(Case& input, Slider& slider) {
  auto mesh = mesh_file::read(input);
  const bool is_round = !mesh && input.has(diameter);
  const double span = mesh ? 1 : input.quantity(is_round ? diameter : length);
  slider.recesses = recess_keys.read(input, oil_film::density_key(), span);
  if (!is_round) RecessKeys::check_edges(slider.recesses, mesh.has_value());
  if (is_round && (input.has(length) || input.has(width)))
    throw input.refusal(diameter, "give the diameter, or the two sides.");
  if (is_round) mesh = slider.recesses.empty() ? plain_disk(span) : round_pad_with(slider.recesses, span);
  if (is_round) slider.outline_error = 1e-6;  // its circles are made of 64 parabolas
  if (mesh) slider.outline = as_pad_outline(std::move(*mesh));
}

Job read(Case& input) {
  Slider slider;
  read_outline(input, slider);
  if (const int pieces = slider.outline ? count_pieces(*slider.outline) : 1; pieces > 1)
    input.warn("the mesh is in " + std::to_string(pieces) + " pieces, each of which is solved as a pad of its own.");
  slider.length = slider.outline ? slider.outline->bounds().size().x : input.quantity(length);
  slider.width = slider.outline ? slider.outline->bounds().size().y : input.quantity(width);
  if (slider.width > 1e6 * slider.length || slider.length > 1e6 * slider.width)
    throw input.refusal(width, "width and length must be within a factor of a million of each other.");
  slider.side_leakage = input.flag(side_leakage);
  const std::string way = input.has(repeats) ? input.choice(repeats) : "no";
  slider.repeats = way == "no" ? Repeats::no : way == "along" ? Repeats::along : Repeats::across;
  input.blame("repeats", repeats);
  read_support(input, slider);

  const Box box{{0, -slider.width / 2}, {slider.length, slider.width / 2}};
  std::optional<map_file::Facts> scan;
  const bool is_held = slider.support == Support::held;
  slider.profile = film_shape::read(input, box, !is_held, is_held, scan, [&] {
    input.blame("film", expression);
    return [formula = input.formula(expression)](Vec2 at) { return formula({at.x, at.y}); };
  });
  const bool flat = slider.profile.simple && slider.profile.x_breaks.empty();
  if (slider.support == Support::guided && (flat || input.has(inclination)))
    slider.inclination = std::tan(input.quantity(inclination));

  const CoarseMesh outline = slider_outline(slider);
  slider.edges = pad_boundary::read(input, outline);
  const oil_film::Oil oil = oil_film::read(input, false);
  slider.lubricant = oil.lubricant;
  sensor_keys.read(input, {{0}, slider.length}, slider.lubricant);
  slider.walls = oil.walls;
  slider.speed = input.quantity(speed);
  slider.frequency = gas_keys::read_frequency(input);
  slider.accuracy = film_accuracy::read(input, !slider.outline);
  if (slider.accuracy.tolerance.value_or(1) < 3 * slider.outline_error)
    throw input.refusal(diameter, "a round pad cannot be solved to a tolerance below 3e-6.");
  check_slider(slider);
  if (has_pressure_jump(outline, edge_pressures(outline, slider.edges, slider.side_leakage)))
    input.warn(
        "edges of different pressure meet. The flow across such a corner grows as the mesh is refined; put a sealed "
        "edge between them.");

  return [slider, oil, scan](Run& run) {
    const SliderResult result = solve_slider(run.comm, film_accuracy::with_cache(slider, run), run.progress);
    report_results(slider, result, run.report);
    recess_results::report(slider.recesses, slider.lubricant, result, run);
    oil_film::report_rest(oil, result, run);
    sensor_keys.report(slider.lubricant, result, run);
    film_limits::check(slider, result, run.report);
    map_file::report(scan, run.report);
    if (run.keeps_tables()) compare_with_infinite_width(slider, result, run);
    if (run.fields == nullptr) return;
    run.fields->write(result.fields());
    if (result.walls.draw_pads) run.fields->write(result.walls.draw_pads());
  };
}

const Registration registration({"slider",
                                 "A pad of finite width on a film of oil or gas.",
                                 {&oil_film::leading,        &pad,
                                  &film_shape::declared,     &film_shape::held_map,
                                  &film_shape::map_section,  &declared,
                                  &recess_results::declared, &roughness::asperities,
                                  &oil_film::lubricant,      &gas_keys::declared,
                                  &gas_keys::steady,         &gas_keys::vibration,
                                  &oil_supply::declared,     &oil_heat::declared,
                                  &oil_heat::fields,         &sensors,
                                  &oil_film::declared,       &roughness::declared,
                                  &rough_walls::declared,    &rough_walls::scans,
                                  &wall_keys::steady,        &wall_keys::pads,
                                  &wall_keys::assembly,      &wall_keys::liner,
                                  &wall_keys::porous,        &wall_keys::wear,
                                  &map_file::declared,       &pad_boundary::declared,
                                  &mesh_file::declared,      &film_accuracy::declared},
                                 read});

}  // namespace
}  // namespace tribofem
