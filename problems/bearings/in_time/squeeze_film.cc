#include "lubrication/transient/squeeze_film.h"

#include "core/text.h"
#include "lubrication/feeds/recess_mesh.h"
#include "mesh/generators.h"
#include "problems/bearings/film_accuracy.h"
#include "problems/bearings/film_shape.h"
#include "problems/bearings/gas/gas_keys.h"
#include "problems/bearings/in_time/film_in_time.h"
#include "problems/bearings/limits/film_limits.h"
#include "problems/bearings/oil_film.h"
#include "problems/bearings/pad_boundary.h"
#include "problems/bearings/recess_keys.h"
#include "problems/bearings/walls/wall_keys.h"
#include "problems/common/history_run.h"
#include "problems/common/mesh_file.h"
#include "problems/common/roughness.h"
#include "problems/common/time_inputs.h"
#include "theory/squeeze.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& length =
    declared.quantity("Pad/Length", si::length, "Along x.").usually(1e-4, 5).positive().starter("50 mm");
const Key& width = declared.quantity("Pad/Width", si::length, "Along y.").usually(1e-4, 5).positive().starter("50 mm");
const Key& diameter = declared.quantity("Pad/Diameter", si::length, "Of a round pad, in their place.")
                          .usually(1e-4, 5)
                          .positive()
                          .example("50 mm");
const Key& side_leakage =
    declared.flag("Pad/Side leakage", "Whether oil can leave at the sides along x.").by_default("true");
const Key& mass = declared.quantity("Pad/Mass", si::mass, "Without it, the film always carries the load.")
                      .at_least(0)
                      .example("2 kg");
const Key& initial_height =
    declared.quantity("Film/Initial height", si::length, "The least film at the start, where the pad is at rest.")
        .usually(1e-8, 5e-3)
        .positive()
        .starter("100 um");
const Key& expression =
    declared
        .formula(
            "Film/Expression", {"x", "y", "r"},
            "What the face's shape adds to the film, with r from the pad's middle. x and y run from the middle of the "
            "left edge, or of a round pad.")
        .example("r^2 / (2 * 20)");
const Key& load =
    declared.quantity("Operation/Load", si::force, "That presses the pad down: a value, or a formula of t in SI.")
        .starter("1000 N");
const Key& motion =
    declared
        .formula("Operation/Height", {"t"}, "In place of the load and the initial height: the least film over time.")
        .example("50e-6 + 20e-6 * cos(200 * t)");
const Key& table =
    declared.file("Operation/Table", "Or columns of time and of load or height, with units in the header.")
        .example("blow.csv");
const Key& duration =
    declared.quantity("Operation/Duration", si::time, "Under a constant load, a Final height may stand in for it.")
        .usually(1e-6, 1e10)
        .positive()
        .starter("1 s");
const RecessKeys recess_keys(declared, RecessKeys::Face::slider);

Declarations lubricant;
const OilKeys oil_keys(lubricant, OilKeys::Use::film);

const Result& peak_load = declared.result("peak_load", si::force, "The largest force of the film, pushing or pulling.");
const Result& final_film = declared.result("final_film", si::length, "The least film at the end.");
const Result& minimum_film_x =
    declared.result("minimum_film_x", si::length, "Where the film is thinnest, unless the face is flat.");
const Result& minimum_film_y = declared.result("minimum_film_y", si::length, "The same along y.");
const Result& peak_pressure_x = declared.result("peak_pressure_x", si::length, "Where the pressure is highest.");
const Result& peak_pressure_y = declared.result("peak_pressure_y", si::length, "The same along y.");

/// Around the origin.
CoarseMesh disk_with(std::vector<Recess>& recesses, double size) {
  if (recesses.empty()) return disk_outline(size / 2);
  CoarseMesh disk = round_pad_with(recesses, size);
  disk.translate({-size / 2, 0});
  return disk;
}

/// Returns the factor of the closed form, if there is one.
std::optional<double> read_shape(Case& input, SqueezePad& pad, std::optional<map_file::Facts>& scan) {
  auto mesh = mesh_file::read(input);
  const bool is_disk = !mesh && input.has(diameter);
  const bool is_rectangle = !mesh && !is_disk;
  pad.recesses = recess_keys.read(input, oil_keys.density(), mesh ? 1 : input.quantity(is_disk ? diameter : length));
  if (!is_disk) RecessKeys::check_edges(pad.recesses, mesh.has_value());
  if (!is_rectangle)
    pad.outline = is_disk ? disk_with(pad.recesses, input.quantity(diameter)) : as_pad_outline(std::move(*mesh));
  const Vec2 size = is_rectangle ? Vec2{input.quantity(length), input.quantity(width)} : pad.outline.bounds().size();
  if (size.x > 1e6 * size.y || size.y > 1e6 * size.x)
    throw input.refusal(width, "width and length must be within a factor of a million of each other.");
  const Box box = is_disk ? Box{-0.5 * size, 0.5 * size} : Box{{0, -size.y / 2}, {size.x, size.y / 2}};

  pad.face = plane_profile(size.x, 0, 0);
  input.blame("film", expression);
  if (film_shape::has_map(input))
    pad.face = film_shape::read_map(input, box, true, scan);
  else if (input.has(expression))
    pad.face = general_profile(
        [formula = input.formula(expression), middle = 0.5 * (box.low + box.high)](Vec2 at) {
          return formula({at.x, at.y, norm(at - middle)});
        },
        box);

  pad.accuracy = film_accuracy::read(input, is_rectangle);
  if (is_rectangle) {
    const auto& cells = pad.accuracy.cells;
    auto [along, across] = pad_lines(pad.face, size.x, size.y, pad.accuracy,
                                     recess_lines(pad.recesses, box, Chart::cartesian, {}, pad.accuracy), cells);
    if (cells && pad.recesses.empty()) {
      along = even_lines(0, size.x, (*cells)[0]);
      across = even_lines(box.low.y, box.high.y, (*cells)[1]);
    }
    pad.outline = make_mesh({along, across, {"inlet", "outlet", "side", "side"}}, pad.recesses, {});
  }
  const EdgeConditions edges = pad_boundary::read(input, pad.outline);
  const bool is_open = edges.empty() && input.flag(side_leakage);
  pad.edge_pressures = edge_pressures(pad.outline, edges, input.flag(side_leakage));
  if (!pad.recesses.empty()) check_rims(pad.outline, pad.recesses, edges, pad.edge_pressures);
  if (mesh || !pad.face.simple || !is_open || !pad.recesses.empty()) return std::nullopt;
  return is_disk ? theory::squeeze_factor_of_disk(input.quantity(diameter) / 2)
                 : theory::squeeze_factor_of_rectangle(size.x, size.y);
}

void read_drive(Case& input, SqueezePad& pad) {
  const Key& source = input.has(table) ? table : input.has(motion) ? motion : load;
  for (const Key* other : {&motion, &load})
    if (other != &source && input.has(*other))
      throw input.refusal(*other, source.path + " already drives the pad; keep one of the two.");
  input.blame("load", source);
  if (&source == &table) {
    time_inputs::History rows(input, table);
    if (rows.is_over_angle()) throw input.refusal(table, "a pad has no crank: its first column must be the time.");
    rows.must_cover(input.quantity(duration));
    pad.load = rows.column(si::force).value_or(nullptr);
    pad.height = rows.column(si::length).value_or(nullptr);
    if (!pad.load == !pad.height)
      throw input.refusal(table, "expected one column with a unit of force or of length, such as Load [kN].");
    pad.corners = rows.corners();
    rows.warn_of_unused();
  } else if (&source == &motion) {
    pad.height = time_inputs::read(input, motion).at;
  } else {
    const time_inputs::Varying pressing = time_inputs::read(input, load);
    pad.load = pressing.at;
    pad.is_steady = pressing.is_constant;
  }
  pad.initial_height = pad.height ? pad.height(0) : input.quantity(initial_height);
  if (pad.load) pad.mass = input.optional_quantity(mass).value_or(0);
  if (pad.initial_height <= 0) throw input.refusal(source, "the film is closed from the start.");
}

/// For a flat pad without mass under a constant load, 1 / h^2 grows evenly.
void compare_with_closed_form(const SqueezePad& pad, double factor, const FilmHistory& history, Report& report) {
  if (!pad.is_steady || pad.mass > 0 || !pad.lubricant.is_simple() || pad.load(0) <= 0 || pad.walls.liner ||
      pad.walls.roughness || pad.walls.porous)
    return;
  const double growth = 2 * pad.load(0) / (pad.lubricant.viscosity * factor);
  const double first = 1 / square(pad.initial_height);
  if (history.has_closed)
    report.compare(film_in_time::time_to_film, (1 / square(pad.final_height) - first) / growth, "parallel film");
  else
    report.compare(film_in_time::minimum_film, 1 / std::sqrt(first + growth * pad.duration), "parallel film");
}

void report_results(const SqueezePad& pad, const FilmHistory& history, Report& report) {
  using film_in_time::error_of;
  report.set(peak_load, history.values[FilmOutcome::peak_force], error_of(history, FilmOutcome::peak_force));
  const auto of_place = error_of(history, FilmOutcome::last_x);
  if (pad.walls.liner || pad.walls.roughness)
    report.set(final_film, history.records.back().minimum_film,
               std::max(of_place, error_of(history, FilmOutcome::minimum_film)));
  else
    report.set(final_film, history.values[FilmOutcome::last_x], of_place);
  if (!pad.face.simple) {
    report.set(minimum_film_x, history.at_minimum_film.narrowest.x);
    report.set(minimum_film_y, history.at_minimum_film.narrowest.y);
  }
  report.set(peak_pressure_x, history.at_peak_pressure.peak_place.x);
  report.set(peak_pressure_y, history.at_peak_pressure.peak_place.y);

  gas_keys::report_mass_flow(pad.lubricant, history.overall.fed_flow, error_of(history, FilmOutcome::outflow), report);
  film_limits::check(pad, history, report);
}

Job read(Case& input) {
  SqueezePad pad;
  std::optional<map_file::Facts> scan;
  const std::optional<double> factor = read_shape(input, pad, scan);
  read_drive(input, pad);
  pad.lubricant = oil_film::read_lubricant(input, oil_keys, oil_keys.read(input));
  const film_in_time::Ending ending = film_in_time::read_ending(input, 1e-3 * pad.initial_height);
  pad.final_height = ending.film;
  pad.walls = wall_keys::read(input, pad.lubricant, ending.roughness.gap);
  if (pad.initial_height <= 1.001 * ending.film)
    throw bad_input("the film starts at " + to_text(pad.initial_height) + " m, and must be above the " +
                        to_text(ending.film) + " m at which the run ends.",
                    "final film");
  pad.duration = pad.is_steady && ending.is_asked_for && !input.has(duration) ? infinity : input.quantity(duration);
  pad.frames = film_in_time::read_frames(input);

  return [pad, model = moving_film(pad), factor, ending, scan, interval = history_run::read_interval(input)](Run& run) {
    const FilmHistory history =
        solve_film_history(run.comm, model, history_run::observer(run), history_run::store(run, interval));
    film_in_time::report(history, ending, pad.height && !pad.walls.liner, run);
    wall_keys::report(pad.walls, history, run);
    report_results(pad, history, run.report);
    if (factor) compare_with_closed_form(pad, *factor, history, run.report);
    map_file::report(scan, run.report);
    run.write_table("history.csv", [&] {
      return film_in_time::history_table(history, {{"load", si::force}, {"speed", si::speed}},
                                         [](const FilmRecord& at) {
                                           return std::vector{at.force.x, at.velocity.x};
                                         });
    });
  };
}

const Registration registration({"squeeze film",
                                 "A pad that sinks onto a film of oil or gas, under a load or a motion in time.",
                                 {&declared, &film_shape::map_section, &lubricant, &gas_keys::declared,
                                  &film_in_time::declared, &recess_results::declared, &oil_film::declared,
                                  &roughness::declared, &roughness::asperities, &rough_walls::declared,
                                  &rough_walls::scans, &wall_keys::in_time, &wall_keys::liner, &wall_keys::porous,
                                  &map_file::declared, &pad_boundary::declared, &mesh_file::declared,
                                  &film_accuracy::declared, &history_run::declared},
                                 read,
                                 true});

}  // namespace
}  // namespace tribofem
