#include "problems/contact/methods/half_space_method.h"

#include "contact/half_space/elasticity.h"
#include "contact/half_space/fields.h"
#include "contact/half_space/stress/body_stresses.h"
#include "core/text.h"
#include "problems/contact/coating_results.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/methods/hardness.h"
#include "problems/contact/methods/periodic_surface.h"

namespace tribofem::half_space_method {

Declarations declared;

namespace {

constexpr double most_subsurface_points = 3e7;

const Key& friction =
    declared
        .number("Contact/Friction coefficient",
                "Half-space: Coulomb's. By itself it lets Body 1 slide along +x, adds to the stresses "
                "and leaves the pressure as it is.")
        .usually(0, 2)
        .at_least(0)
        .at_most(10)
        .example("0.1");
const Key& cells =
    declared
        .integers(
            "Mesh/Cells",
            "Half-space: cells along x and, unless it is a line, y. One grid, with no refinement and no estimate; a "
            "file's heights are interpolated to it.")
        .at_least(1)
        .example("256, 256");
const Key& subsurface_points =
    declared
        .integers("Output/Subsurface points",
                  "Half-space: the stress field's points along x and y (at most), and in depth. Without it: 32, 32, "
                  "33; 256, 2, 65 for a line; and 128, 128, 17 for a measured surface.")
        .at_least(2)
        .example("256, 256, 65");
const Key& subsurface_depth =
    declared
        .quantity("Output/Subsurface depth", si::length,
                  "Half-space: how deep the stress field goes. Without it, somewhat deeper than the contact is wide.")
        .usually(1e-9, 1)
        .positive()
        .example("0.5 mm");

const Result& cells_in_contact =
    declared.result("cells_in_contact", si::number, "Half-space: how many cells of the finest grid touch.");

[[maybe_unused]] const bool figures_are_declared = [] {
  declared.result("tilting_moment", si::torque,
                  "Half-space: the integral of y times the pressure, as under a tilted roller.");
  declared.result("rolling_moment", si::torque, "Half-space: the integral of x times the pressure.");
  for (const std::string body : {"1", "2"}) {
    const std::string prefix = body == "1" ? "" : "body_2_";
    declared.result(
        prefix + "max_tensile_stress", si::pressure,
        "Half-space: the largest principal stress on the surface of Body " + body + ", or on a bond of it.");
    declared.result(prefix + "orthogonal_shear_range", si::pressure,
                    "Half-space: the largest range of the stress xz at a point of Body " + body +
                        " that the contact passes along x.");
    declared.result(prefix + "orthogonal_shear_depth", si::length, "How far below the surface that is.");
  }
  return true;
}();

struct Request {
  half_space::Problem problem;
  std::optional<contact_fatigue::Duty> duty;
  std::optional<map_file::Facts> scan;  ///< if there is a file
  half_space::SubsurfaceGrid subsurface;
  hardness::Hardness hardness = {};
  EffectReport report_effect = {};
};

/// Between unlike bodies a traction shifts the pressure, by about Dundurs' beta times the friction coefficient.
void check_sliding(const Request& request, Report& report) {
  const half_space::Problem& problem = request.problem;
  if (problem.friction == 0 || problem.effect) return;
  const Contact bare{{Body{problem.contact.bodies[0].material}, Body{problem.contact.bodies[1].material}}};
  const double coupling = std::abs(half_space::Elasticity(bare).mismatch_over(1)) * problem.friction;
  if (coupling > 0.15)
    report.warn("between these unlike materials the traction would shift the patch by about " +
                to_text(2 * std::atan(coupling) / pi, 1) +
                " of its semi-axis, which the model leaves out unless the bodies have speeds.");
  if (request.duty && problem.friction > 0.15)
    report.warn("the fatigue data are from oiled rollers, and the life takes the pressure alone. A traction of " +
                to_text(problem.friction, 2) + " times that pressure shortens it many times.");
}

/// A traction that was solved for counts as the pressure that would raise the von Mises stress as much.
void report_fatigue(const Request& request, const half_space::Solution& solution, Report& report) {
  ContactSummary summary = solution.summary;
  if (request.duty && solution.surface.traction) {
    half_space::Solution pressed;
    pressed.surface = solution.surface;
    pressed.surface.traction.reset();
    pressed.patch = solution.patch;
    add_stresses(request.problem.contact, 0, request.problem.measured, pressed);
    const auto rise = [&](int body) {
      return solution.peaks[body].von_mises.value / pressed.peaks[body].von_mises.value;
    };
    summary.peak_pressure *= std::max(rise(0), rise(1));
    summary.errors.peak_pressure = summary.errors.stresses;
  }
  contact_fatigue::report(request.duty, request.problem.contact, summary, report);
}

half_space::SubsurfaceGrid read_subsurface(Case& input, const half_space::Problem& problem) {
  std::vector<int> counts = problem.contact.length ? std::vector{256, 2, 65}
                            : problem.measured     ? std::vector{128, 128, 17}
                                                   : std::vector{32, 32, 33};
  if (input.has(subsurface_points)) counts = input.integers(subsurface_points, 3);
  if (1.0 * counts[0] * counts[1] * counts[2] > most_subsurface_points)
    throw input.refusal(subsurface_points,
                        "this is above the limit of " + to_text(most_subsurface_points) + " points.");
  return {{counts[0], counts[1]}, counts[2], input.optional_quantity(subsurface_depth).value_or(0)};
}

void report_results(const Request& request, const half_space::Solution& solution, Report& report) {
  const half_space::Problem& problem = request.problem;
  const ContactSummary& summary = solution.summary;
  contact_results::report(problem.contact, summary, report, is_hertzian(problem, solution));
  if (problem.friction > 0) {  // Hertz's stresses are those without friction
    const auto of_stress = [](const Report::Check& check) {
      return check.result->name.find("max_") != std::string::npos;
    };
    report.checks.erase(std::remove_if(report.checks.begin(), report.checks.end(), of_stress), report.checks.end());
  }
  for (int body = 0; body < 2; ++body) {
    const auto& coating = solution.coatings[body];
    if (!coating) continue;
    coating_results::report(problem.contact, summary, body, coating->tractions, solution.errors.bond_shear[body],
                            solution.errors.coating_stress[body], report);
    if (summary.errors.stresses && !solution.errors.coating_stress[body])
      report.warn("the largest stress in the coating of Body " + std::to_string(body + 1) +
                  " lies on the rim of the contact, where the layer is too thin for the cells. It has no estimate, and "
                  "may be a few per cent too high.");
    if (const Vec2 cell = solution.surface.grid.cell; coating->sections.front().depth < std::min(cell.x, cell.y))
      report.warn("the outer layer of Body " + std::to_string(body + 1) +
                  " is thinner than the cells, so the shear on its bond may be too low. " + cells.path +
                  " makes them finer.");
  }
  contact_results::report_figures(declared, solution.figures, report);
  report_fatigue(request, solution, report);
  report.set(cells_in_contact, static_cast<double>(solution.patch.cells));
  map_file::report(request.scan, report);
  if (request.scan) check_load_on_scan(*request.scan, solution.surface, report);

  const bool touches_outline = solution.patch.reaches_edge[0] || solution.patch.reaches_edge[1];
  if (solution.unbounded_peak)
    report.warn(
        "the peak pressure keeps rising as the grid is refined, as at a sharp edge or tip. It is that of the finest "
        "grid, and so are the stresses; a real body yields there.");
  else if (summary.errors.approach && !summary.errors.peak_pressure)
    report.warn(
        "the finest grid does not resolve the peak pressure, as at a tight corner or a small spot. It may be far "
        "too low, and so may the stresses: fix a grid with Mesh/Cells that is fine in that direction.");
  else if (problem.cells)
    warn_of_peak_on_outline(problem, solution.surface.grid, solution.patch, report);
  else if (problem.punch && solution.patch.yielded_cells == 0 && touches_outline)
    report.warn("the contact reaches the punch's outline, where finer cells would show a pressure without bound.");
  for (const std::string& warning : solution.warnings) report.warn(warning);
  report.warn_of_missed_aim(solution.missed_aim);
  warn_of_few_cells(solution.patch, report);
  check_sliding(request, report);
}

void write_fields(const Request& request, const half_space::Solution& solution, Run& run) {
  half_space::SubsurfaceGrid points = request.subsurface;
  if (points.depth == 0) points.depth = stressed_depth(solution);
  run.progress("computing the stresses below the surface");
  draw_bodies(solution, points, [&](const GridPiece& piece) { run.fields->write(piece); });
  GridPiece surface = draw_surface(solution.surface);
  for (const auto& [name, values] : solution.fields) add_field(solution.surface.grid, name, values, surface);
  run.fields->write(surface);

  const half_space::Grid& grid = solution.surface.grid;
  if (request.problem.measured && (grid.nx > points.most_points[0] || grid.ny > points.most_points[1]))
    run.report.warn("the stress field is drawn from pressures averaged over several cells; the results are not. " +
                    subsurface_points.path + " sets its detail.");
}

}  // namespace

void warn_of_few_cells(const half_space::Patch& patch, Report& report) {
  if (patch.cells < 30)
    report.warn("the contact covers only " + std::to_string(patch.cells) +
                " of the cells, so the area, the peak pressure and the stresses depend on the cell size.");
}

void warn_of_peak_on_outline(const half_space::Problem& problem, const half_space::Grid& grid,
                             const half_space::Patch& patch, Report& report) {
  // On a rough punch, the edge makes the asperities near it the highest.
  const auto is_outer = [](int cell, int count) { return count > 2 && std::min(cell, count - 1 - cell) <= count / 50; };
  if (problem.punch && patch.yielded_cells == 0 &&
      (is_outer(patch.peak_cell[0], grid.nx) || is_outer(patch.peak_cell[1], grid.ny)))
    report.warn(
        "the peak pressure lies on the punch's edge, where it has no bound and depends on the cell size; so do the "
        "largest stresses. "
        "If the window is only a part of a larger surface, that peak is not real: give the bodies radii that keep the "
        "contact inside it.");
}

void require_friction(Case& input, const half_space::Problem& problem) {
  input.blame("friction", friction);
  if (problem.friction == 0 && input.quantity(friction) == 0)
    throw input.refusal(friction, "without friction nothing sticks or drags: it must be above 0.");
}

Job read(Case& input, const Contact& contact, const std::optional<contact_fatigue::Duty>& duty, ReadEffect read_effect,
         bool periodic) {
  Request request{{contact}, duty, {}, {}};
  half_space::Problem& problem = request.problem;
  problem.periodic = periodic;
  const auto scan = read_surface(input, problem);
  if (scan) request.scan = scan->facts;
  problem.friction = input.optional_quantity(friction).value_or(0);
  request.hardness = hardness::read(input, contact);
  problem.hardness = request.hardness.of_surfaces;
  if (!problem.window && !problem.extra_gap) contact_limits::refuse_large_hertz_patch(contact);
  read_grid(input, cells, problem);
  request.subsurface = read_subsurface(input, problem);
  check(problem);
  if (problem.window) sample_gap(problem, problem.grid(input.comm(), problem.bounds(), {16, 16}));  // for --check
  subtract_heights(input, scan, problem);
  request.report_effect = read_effect(input, problem);
  if (periodic) request.report_effect = periodic_surface::read(input, problem);

  return [request](Run& run) {
    const half_space::Solution solution = hardness::solve(request.problem, request.hardness, run);
    report_results(request, solution, run.report);
    if (request.report_effect) request.report_effect(request.problem, solution, run);
    hardness::report(request.problem, request.hardness, solution, run);
    write_tables(request.problem, solution, run);
    if (run.fields != nullptr) write_fields(request, solution, run);
  };
}

}  // namespace tribofem::half_space_method
