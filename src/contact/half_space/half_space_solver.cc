#include "contact/half_space_solver.h"

#include "contact/half_space/errors.h"
#include "contact/half_space/stress/body_stresses.h"
#include "contact/half_space/window.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/accuracy_goal.h"

namespace tribofem::half_space {
namespace {

constexpr double default_aim = 1e-3;
/// Cells along a side. With no tolerance given, the refinement ends where a run still takes seconds.
constexpr int first_count = 64;
constexpr int last_default_count = 1024;
/// An infinite peak is reported as it is on this grid, or on a finer one that the approach needs.
constexpr int count_to_judge_peak = 512;
constexpr int most_widenings = 20;

Solution solve_cells(const Problem& problem, const GapSurvey* survey, const Grid& grid, const Progress& progress) {
  const CellValues gap = sample_gap(problem, grid);
  Solution solution;
  solution.surface = solve_on_grid(problem, grid, gap, progress);
  solution.patch = survey_patch(solution.surface);
  ContactSummary& summary = solution.summary = summary_of(solution.patch);
  summary.approach = solution.surface.approach - lowest_gap(problem, survey, grid, gap);
  summary.unknowns = grid.cell_count();
  return solution;
}

void add_stresses(const Problem& problem, Solution& solution) {
  add_stresses(problem.contact, problem.friction, problem.measured, solution);
}

/// Solves on the window, and widens it for as long as it cuts the contact short or the bodies overlap outside it.
Solution solve_within(MPI_Comm comm, const Problem& problem, const GapSurvey* survey, Box& window, CellCounts cells,
                      const Progress& progress) {
  for (int widening = 0; widening <= most_widenings; ++widening) {
    Solution solution = solve_cells(problem, survey, Grid(comm, window, cells), progress);
    const auto [along_x, along_y] = reached_sides(problem, solution.surface.grid, solution.patch.extent, false);
    if (along_x || along_y)
      window = widened(problem, window, {along_x ? 0.2 : 0, along_y ? 0.2 : 0});
    else if (const auto overlap =
                 survey != nullptr ? overlap_outside(problem, survey->low_points(), solution.surface) : std::nullopt) {
      window.include(overlap->low);
      window.include(overlap->high);
    } else
      return solution;
  }
  throw bad_input("no window was found that holds the contact on this grid.", "window");
}

/// Whether the peak lies at a tip or an edge of the gap or of the punch, where the elastic pressure is infinite.
bool peak_is_at_sharp_edge(const Problem& problem, const GapSurvey* survey, const Solution& solution) {
  const Grid& grid = solution.surface.grid;
  const Vec2 peak = grid.center(solution.patch.peak_cell[0], solution.patch.peak_cell[1]);
  if (survey != nullptr) return survey->is_sharp_near(peak, grid.cell);
  const Vec2 inside = problem.bounds().high - Vec2{std::abs(peak.x), std::abs(peak.y)};
  return inside.x < grid.cell.x || inside.y < grid.cell.y;
}

/// Gives the finest grid its estimates, and returns the one that the tolerance applies to.
double judge(const Problem& problem, const GapSurvey* survey, const std::vector<ContactSummary>& grids,
             Solution& fine) {
  ContactSummary::Errors& errors = fine.summary.errors = estimate_errors(grids, fine);
  const bool capped = fine.patch.yielded_cells > 0;
  if (capped) errors.peak_pressure = 0;
  const double unseen = survey != nullptr && !capped ? unseen_pressure(problem, *survey, fine) : 0;
  const bool rising = !capped && peak_keeps_rising(grids);
  fine.unbounded_peak = rising && std::isinf(problem.hardness) && fine.surface.grid.nx >= count_to_judge_peak &&
                        peak_is_at_sharp_edge(problem, survey, fine);
  errors.peak_pressure = std::max(errors.peak_pressure.value_or(0), unseen);
  if (rising || unseen >= 1) errors.peak_pressure.reset();
  return std::max(errors.approach.value_or(0), fine.unbounded_peak ? 0 : errors.peak_pressure.value_or(1));
}

Solution solve_fixed(MPI_Comm comm, const Problem& problem, const GapSurvey* survey, CellCounts cells,
                     const Progress& progress) {
  Box window = problem.window ? problem.bounds() : fit_window(comm, problem, survey);
  Solution solution = solve_within(comm, problem, survey, window, cells, progress);
  refuse_contact_at_edge(problem, solution.surface.grid, solution.patch.extent);
  add_stresses(problem, solution);
  if (survey != nullptr && solution.patch.yielded_cells == 0 && unseen_pressure(problem, *survey, solution) > 0.1)
    solution.warnings.emplace_back(
        "the gap has a dip that the cells do not resolve, where the pressure may be above the reported peak.");
  return solution;
}

Solution refine(MPI_Comm comm, const Problem& problem, const GapSurvey* survey, const Progress& progress) {
  Box window = fit_window(comm, problem, survey);
  const AccuracyGoal goal{problem.tolerance, default_aim, 0, infinity};
  const double aim = goal.aim();
  const auto fits = [&](int count) { return square(count) <= static_cast<double>(problem.most_cells); };
  int count = aim >= 5 * default_aim ? first_count / 2 : first_count;
  while (count > 4 && !fits(4 * count)) count /= 2;

  std::vector<ContactSummary> grids;
  for (Solution coarse;; count *= 2) {
    const Box before = window;
    Solution fine = solve_within(comm, problem, survey, window, {count, count}, progress);
    // A window that has grown much makes the cells no finer than those before.
    if (window.size().x > 1.5 * before.size().x || window.size().y > 1.5 * before.size().y) grids.clear();
    grids.push_back(fine.summary);
    if (grids.size() >= 3) {
      refuse_contact_at_edge(problem, fine.surface.grid, fine.patch.extent);
      const double error = judge(problem, survey, grids, fine);
      // Even falling twice as fast as at second order, the error would not get there.
      const double doublings_left = std::floor(std::log2(std::sqrt(static_cast<double>(problem.most_cells)) / count));
      const bool hopeless = error > aim * std::pow(8, doublings_left);
      const bool is_last = !fits(2 * count) || (count >= last_default_count && (!problem.tolerance || hopeless));
      const bool has_estimate = fine.summary.errors.peak_pressure || fine.unbounded_peak;
      if (goal.is_reached(has_estimate ? std::optional(error) : std::nullopt, fine.summary.unknowns,
                          is_last ? NextMesh::out_of_reach : NextMesh::cheap,
                          has_estimate ? ""
                                       : "the peak pressure, as at a tight corner or a small spot, is not resolved "
                                         "within the limit on unknowns.")) {
        fine.missed_aim = goal.missed_aim(error);
        add_stresses(problem, fine);
        fine.errors = estimate_yield_errors(coarse, fine);
        // A capped pressure drops at the rim like a step, under which the elastic stress may have no bound.
        if (!fine.summary.errors.peak_pressure || fine.patch.yielded_cells > 0) return fine;
        add_stresses(problem, coarse);
        fine.summary.errors.stresses = stress_error(coarse, fine);
        fine.errors.bond_shear = bond_shear_error(coarse, fine);
        fine.errors.coating_stress = coating_stress_error(fine);
        return fine;
      }
    } else if (!fits(2 * count)) {
      throw not_converged("the window kept growing, up to the limit on unknowns.", "window");
    }
    coarse = std::move(fine);
  }
}

}  // namespace

Solution solve(MPI_Comm comm, const Problem& problem, const Progress& progress) {
  check(problem);
  const std::optional<GapSurvey> surveyed = survey_of(problem);
  const GapSurvey* survey = surveyed ? &*surveyed : nullptr;
  Solution solution = problem.cells ? solve_fixed(comm, problem, survey, *problem.cells, progress)
                                    : refine(comm, problem, survey, progress);
  if (survey != nullptr && !survey->warning().empty()) solution.warnings.push_back(survey->warning());
  return solution;
}

}  // namespace tribofem::half_space
