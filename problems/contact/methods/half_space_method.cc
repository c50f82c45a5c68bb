#include "problems/contact/methods/half_space_method.h"

#include "contact/half_space/fields.h"
#include "core/text.h"
#include "problems/contact/coating_results.h"
#include "problems/contact/contact_limits.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/methods/hardness.h"

namespace tribofem::half_space_method {

Declarations declared;

namespace {

constexpr double most_subsurface_points = 3e7;

const Key& friction = declared
                          .number("Contact/Friction coefficient",
                                  "Half-space: Body 1 slides along +x, and this times the pressure drags on the "
                                  "surfaces. It adds to the stresses and leaves the pressure as it is.")
                          .usually(0, 2)
                          .at_least(0)
                          .at_most(10)
                          .example("0.1");
const Key& cells = declared
                       .integers("Mesh/Cells",
                                 "Half-space: cells along x and y. One grid, with no refinement and no estimate; a "
                                 "file's heights are interpolated to it.")
                       .at_least(1)
                       .example("256, 256");
const Key& subsurface_points =
    declared
        .integers("Output/Subsurface points",
                  "Half-space: the stress field's points along x and y (at most), and in depth. Without it: 128, 128, "
                  "33, or 128, 128, 17 for a measured surface.")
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

struct Request {
  half_space::Problem problem;
  std::optional<contact_fatigue::Duty> duty;
  std::optional<map_file::Facts> scan;  ///< if there is a file
  half_space::SubsurfaceGrid subsurface;
  hardness::Hardness hardness = {};
};

/// Between unlike bodies a traction shifts the pressure, by about Dundurs' beta times the friction coefficient.
void check_sliding(const Request& request, Report& report) {
  const half_space::Problem& problem = request.problem;
  if (problem.friction == 0) return;
  const auto dilation = [&](int body) {
    const Material& material = problem.contact.bodies[body].material;
    return (1 + material.poisson_ratio) * (1 - 2 * material.poisson_ratio) / material.modulus;
  };
  const double coupling = std::abs(dilation(0) - dilation(1)) * problem.contact.modulus() / 2 * problem.friction;
  if (coupling > 0.15)
    report.warn("between these unlike materials the traction would shift the patch by about " +
                to_text(2 * std::atan(coupling) / pi, 1) + " of its semi-axis, which the model leaves out.");
  if (request.duty && problem.friction > 0.15)
    report.warn("the fatigue data are from oiled rollers, and the life takes the pressure alone. A traction of " +
                to_text(problem.friction, 2) + " times that pressure shortens it many times.");
}

half_space::SubsurfaceGrid read_subsurface(Case& input, bool measured) {
  std::vector<int> counts{128, 128, measured ? 17 : 33};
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
  contact_fatigue::report(request.duty, problem.contact, summary, report);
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
  run.fields->write(draw_surface(solution.surface));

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

Job read(Case& input, const Contact& contact, const std::optional<contact_fatigue::Duty>& duty) {
  Request request{{contact}, duty, {}, {}};
  half_space::Problem& problem = request.problem;
  const auto scan = read_surface(input, problem);
  if (scan) request.scan = scan->facts;
  problem.friction = input.optional_quantity(friction).value_or(0);
  request.hardness = hardness::read(input, contact);
  problem.hardness = request.hardness.of_surfaces;
  if (!problem.window && !problem.extra_gap) contact_limits::refuse_large_hertz_patch(contact);
  read_grid(input, cells, problem);
  request.subsurface = read_subsurface(input, problem.measured);
  check(problem);
  if (problem.window) sample_gap(problem, {input.comm(), problem.bounds(), {16, 16}});  // so that --check sees it too
  if (scan) subtract_heights(input.comm(), scan->rows, problem);

  return [request](Run& run) {
    const half_space::Solution solution = hardness::solve(request.problem, request.hardness, run);
    report_results(request, solution, run.report);
    hardness::report(request.problem, request.hardness, solution, run);
    write_tables(request.problem, solution, run);
    if (run.fields != nullptr) write_fields(request, solution, run);
  };
}

}  // namespace tribofem::half_space_method
