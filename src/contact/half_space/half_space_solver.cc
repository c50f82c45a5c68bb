#include "contact/half_space_solver.h"

#include "contact/half_space/errors.h"
#include "contact/half_space/periodic.h"
#include "contact/half_space/stress/body_stresses.h"
#include "contact/half_space/window.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/accuracy_goal.h"

namespace tribofem::half_space {
namespace {

constexpr double default_aim = 1e-3;
constexpr double default_aim_of_effect = 1e-2;
/// Cells along a side. With no tolerance given, the refinement ends where a run still takes seconds.
constexpr int first_count = 64;
constexpr int last_default_count = 1024;
constexpr int last_default_count_of_effect = 256;
/// An infinite peak is reported as it is on this grid, or on a finer one that the approach needs.
constexpr int count_to_judge_peak = 512;
constexpr int most_widenings = 20;

void add_stresses(const Problem& problem, Solution& solution) {
  add_stresses(problem.contact, solution.surface.traction ? 0 : problem.friction, problem.measured, solution);
}

void add_figures(const Problem& problem, const CellValues& gap, Solution& solution) {
  if (problem.periodic) return solution.figures.merge(periodic_figures(problem, gap, solution.surface));
  const Vec2 moments = first_moments(solution.surface.grid, solution.surface.pressure);
  const Vec2 scale = problem.contact.load * solution.patch.extent.size();
  // The cells on the rim move the center of the load by a share of their size that does not fall steadily.
  const Grid& grid = solution.surface.grid;
  const Vec2 unseen = 0.1 * problem.contact.load * std::sqrt(cell_over_patch(solution) / grid.ny) * grid.cell;
  solution.figures["rolling_moment"] = {moments.x, scale.x, Figure::at_least_first_order, false, unseen.x};
  if (!problem.contact.length)
    solution.figures["tilting_moment"] = {moments.y, scale.y, Figure::at_least_first_order, false, unseen.y};
}

/// Widens the window if it cuts the contact short, or if the bodies overlap outside it. Returns whether it did.
bool widen(const Problem& problem, const GapSurvey* survey, Solution& solution, Box& window) {
  solution.patch = survey_patch(solution.surface);
  const auto [along_x, along_y] = reached_sides(problem, solution.surface.grid, solution.patch.extent, false);
  if (along_x || along_y) {
    window = widened(problem, window, {along_x ? 0.2 : 0, along_y ? 0.2 : 0});
    return true;
  }
  const auto overlap =
      survey != nullptr ? overlap_outside(problem, survey->low_points(), solution.surface) : std::nullopt;
  if (!overlap) return false;
  window.include(overlap->low);
  window.include(overlap->high);
  return true;
}

/// Solves on the window, and widens that for as long as it must.
Solution solve_within(MPI_Comm comm, const Problem& problem, const GapSurvey* survey, Box& window, CellCounts cells,
                      const Figures& coarser, const Progress& progress) {
  for (int widening = 0; widening <= most_widenings; ++widening) {
    const Grid grid = problem.grid(comm, window, cells);
    const CellValues gap = sample_gap(problem, grid);
    Solution solution;
    solution.surface = solve_on_grid(problem, grid, gap, progress);
    if (widen(problem, survey, solution, window)) continue;
    if (problem.effect) {
      refuse_contact_at_edge(problem, grid, solution.patch.extent);
      progress(std::to_string(grid.nx) + " x " + std::to_string(grid.ny) + " cells: friction");
      problem.effect(problem, gap, coarser, solution);
      if (widen(problem, survey, solution, window)) continue;
    }
    solution.summary = summary_of(solution.patch);
    if (!problem.contact.length && !problem.periodic)
      solution.summary.approach = solution.surface.approach - lowest_gap(problem, survey, grid, gap);
    solution.summary.unknowns = grid.cell_count();
    add_figures(problem, gap, solution);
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
  return inside.x < grid.cell.x || (!grid.is_line && inside.y < grid.cell.y);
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
  return std::max({errors.approach.value_or(0), fine.unbounded_peak ? 0 : errors.peak_pressure.value_or(1),
                   largest_error(fine.figures)});
}

Solution solve_fixed(MPI_Comm comm, const Problem& problem, const GapSurvey* survey, CellCounts cells,
                     const Progress& progress) {
  Box window = problem.window ? problem.bounds() : fit_window(comm, problem, survey);
  Solution solution = solve_within(comm, problem, survey, window, cells, {}, progress);
  refuse_contact_at_edge(problem, solution.surface.grid, solution.patch.extent);
  add_stresses(problem, solution);
  solution.figures.merge(further_stresses(problem.measured, solution));
  if (survey != nullptr && solution.patch.yielded_cells == 0 && unseen_pressure(problem, *survey, solution) > 0.1)
    solution.warnings.emplace_back(
        "the gap has a dip that the cells do not resolve, where the pressure may be above the reported peak.");
  return solution;
}

/// The stresses, with their errors from the grid before.
void add_stresses_and_errors(const Problem& problem, Solution& coarse, Solution& fine) {
  add_stresses(problem, fine);
  fine.errors = estimate_yield_errors(coarse, fine);
  std::vector<Figures> further{further_stresses(false, fine)};
  // A capped pressure drops at the rim like a step, under which the elastic stress may have no bound.
  if (fine.summary.errors.peak_pressure && fine.patch.yielded_cells == 0) {
    add_stresses(problem, coarse);
    fine.summary.errors.stresses = stress_error(coarse, fine);
    fine.errors.bond_shear = bond_shear_error(coarse, fine);
    fine.errors.coating_stress = coating_stress_error(fine);
    further.insert(further.begin(), further_stresses(false, coarse));
  }
  fine.figures.merge(estimated(further));
}

Solution refine(MPI_Comm comm, const Problem& problem, const GapSurvey* survey, const Progress& progress) {
  Box window = fit_window(comm, problem, survey);
  const AccuracyGoal goal{problem.tolerance, problem.effect ? default_aim_of_effect : default_aim, 0, infinity};
  const double aim = goal.aim();
  const auto fits = [&](int count) { return square(count) <= static_cast<double>(problem.most_cells); };
  int count = aim >= 5 * default_aim ? first_count / 2 : first_count;
  while (count > 4 && !fits(4 * count)) count /= 2;
  const int last_count = problem.effect ? last_default_count_of_effect : last_default_count;

  std::vector<ContactSummary> grids;
  std::vector<Figures> figures;
  for (Solution coarse;; count *= 2) {
    const Box before = window;
    Solution fine = solve_within(comm, problem, survey, window, problem.cells_for(count), coarse.figures, progress);
    // A window that has grown much makes the cells no finer than those before.
    if (window.size().x > 1.5 * before.size().x || window.size().y > 1.5 * before.size().y) {
      grids.clear();
      figures.clear();
    }
    grids.push_back(fine.summary);
    figures.push_back(fine.figures);
    if (grids.size() >= 3) {
      fine.figures = estimated(figures);
      refuse_contact_at_edge(problem, fine.surface.grid, fine.patch.extent);
      const double error = judge(problem, survey, grids, fine);
      const bool hopeless =
          goal.is_hopeless(error, std::log2(std::sqrt(static_cast<double>(problem.most_cells)) / count));
      const bool is_last = !fits(2 * count) || (count >= last_count && (!problem.tolerance || hopeless));
      const bool has_estimate = fine.summary.errors.peak_pressure || fine.unbounded_peak;
      if (goal.is_reached(has_estimate ? std::optional(error) : std::nullopt, fine.summary.unknowns,
                          is_last ? NextMesh::out_of_reach : NextMesh::cheap,
                          has_estimate ? ""
                                       : "the peak pressure, as at a tight corner or a small spot, is not resolved "
                                         "within the limit on unknowns.")) {
        fine.missed_aim = goal.missed_aim(error);
        add_stresses_and_errors(problem, coarse, fine);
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
  if (problem.contact.length || problem.periodic) solution.summary.semi_axis_y.reset();
  if (problem.periodic) solution.summary.semi_axis_x.reset();
  return solution;
}

}  // namespace tribofem::half_space
