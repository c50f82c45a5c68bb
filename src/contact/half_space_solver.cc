#include "contact/half_space_solver.h"

#include "contact/half_space_window.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem::half_space {
namespace {

constexpr double default_aim = 1e-3;
/// Cells along a side. With no tolerance given, the refinement ends where a run still takes seconds.
constexpr int first_count = 64;
constexpr int last_default_count = 1024;
/// On coarser grids, a rounded edge cannot be told from a sharp one.
constexpr int count_to_judge_peak = 512;
constexpr int most_widenings = 20;

Solution solve_cells(const Problem& problem, const Grid& grid, const Progress& progress) {
  const CellValues gap = sample_gap(problem, grid);
  Solution solution;
  solution.surface = solve_on_grid(grid, gap, problem.contact.modulus(), problem.contact.load, progress);
  solution.patch = survey_patch(solution.surface);
  ContactSummary& summary = solution.summary;
  summary.peak_pressure = solution.patch.peak_pressure;
  summary.contact_area = solution.patch.area;
  summary.semi_axis_x = solution.patch.extent.size().x / 2;
  summary.semi_axis_y = solution.patch.extent.size().y / 2;
  summary.approach = solution.surface.approach - first_touch(problem, grid, gap);
  summary.unknowns = grid.cell_count();
  return solution;
}

void add_stresses(const Problem& problem, Solution& solution) {
  const StressProbe probe(solution.surface.grid, solution.surface.pressure);
  for (int body = 0; body < 2; ++body) {
    solution.loadings[body] = {problem.contact.bodies[body].material.poisson_ratio,
                               body == 0 ? -problem.friction : problem.friction};
    const bool alike = body == 1 && solution.loadings[1] == solution.loadings[0];
    solution.peaks[body] = alike ? solution.peaks[0] : find_stress_peaks(probe, solution.loadings[body]);
    const auto& [shear, von_mises] = solution.peaks[body];
    solution.summary.stresses[body] = StressPeaks{shear.value, shear.depth, von_mises.value, von_mises.depth};
  }
}

/// For x and y, whether the contact reaches a side of the grid that the problem's bounds do (or do not) fix.
std::array<bool, 2> reached_sides(const Problem& problem, const Solution& solution, bool fixed) {
  const Grid& grid = solution.surface.grid;
  const Box window = grid.window();
  const Box bounds = problem.bounds();
  const Box& patch = solution.patch.extent;
  const auto reached = [&](double Vec2::*axis) {
    const auto at = [&](Vec2 Box::*side) {
      const double slack = grid.cell.*axis / 4;
      const double edge = window.*side.*axis;
      return std::abs(patch.*side.*axis - edge) < slack && (std::abs(bounds.*side.*axis - edge) < slack) == fixed;
    };
    return at(&Box::low) || at(&Box::high);
  };
  return {reached(&Vec2::x), reached(&Vec2::y)};
}

void refuse_contact_at_edge(const Problem& problem, const Solution& solution) {
  const auto [along_x, along_y] = reached_sides(problem, solution, true);
  if (problem.punch || (!along_x && !along_y)) return;
  const std::string where = along_x && along_y ? "x and y" : along_x ? "x" : "y";
  throw bad_input("the contact reaches the window's edge in " + where +
                      ". Widen the window or, if it is the outline of a body, make it a punch (Punch = true).",
                  "window");
}

/// Solves on the window, and widens it for as long as it cuts the contact short.
Solution solve_within(MPI_Comm comm, const Problem& problem, Box& window, CellCounts cells, const Progress& progress) {
  for (int widening = 0; widening <= most_widenings; ++widening) {
    Solution solution = solve_cells(problem, Grid(comm, window, cells), progress);
    const auto [along_x, along_y] = reached_sides(problem, solution, false);
    if (!along_x && !along_y) return solution;
    window = widened(problem, window, {along_x ? 0.2 : 0, along_y ? 0.2 : 0});
  }
  throw bad_input("no window was found that holds the contact on this grid.", "window");
}

/// The last change, which is the error at first order and more than that at second. A change that is small by chance
/// is not believed: from one grid to the next, the error falls at most fourfold.
template <class Value>
double estimate(const std::vector<ContactSummary>& grids, const Value& value) {
  const auto change = [&](std::size_t back) {
    return std::abs(value(grids[grids.size() - back]) / value(grids[grids.size() - back - 1]) - 1);
  };
  return std::max(change(1), change(2) / 4);
}

ContactSummary::Errors estimate_errors(const std::vector<ContactSummary>& grids) {
  const auto of = [&](std::optional<double> ContactSummary::*result) {
    return estimate(grids, [&](const ContactSummary& summary) { return (summary.*result).value_or(0); });
  };
  ContactSummary::Errors errors;
  errors.peak_pressure = estimate(grids, [](const ContactSummary& summary) { return summary.peak_pressure; });
  errors.semi_axes = std::max(of(&ContactSummary::semi_axis_x), of(&ContactSummary::semi_axis_y));
  errors.approach = of(&ContactSummary::approach);
  return errors;
}

/// The last change, and no less than the probe's own error.
double stress_error(const Solution& coarse, const Solution& fine) {
  double error = 3e-4;
  for (int body = 0; body < 2; ++body)
    for (const auto measure : {&BodyPeaks::shear, &BodyPeaks::von_mises})
      error = std::max(error, std::abs((fine.peaks[body].*measure).value / (coarse.peaks[body].*measure).value - 1));
  return error;
}

/// At a cone's tip the peak gains the same with each halving of the cells, and at an edge more each time.
bool peak_is_unbounded(const std::vector<ContactSummary>& grids) {
  const auto peak = [&](std::size_t back) { return grids[grids.size() - back].peak_pressure; };
  const double gain = peak(1) - peak(2);
  return peak(2) > peak(3) && gain > 0.85 * (peak(2) - peak(3)) && gain > 0.02 * peak(1);
}

Solution refine(MPI_Comm comm, const Problem& problem, const Progress& progress) {
  Box window = fit_window(comm, problem);
  const double aim = problem.tolerance.value_or(default_aim);
  const auto fits = [&](int count) { return square(count) <= static_cast<double>(problem.most_cells); };
  int count = aim >= 5 * default_aim ? first_count / 2 : first_count;
  while (count > 4 && !fits(4 * count)) count /= 2;

  std::vector<ContactSummary> grids;
  for (Solution coarse;; count *= 2) {
    Solution fine = solve_within(comm, problem, window, {count, count}, progress);
    grids.push_back(fine.summary);
    if (grids.size() >= 3) {
      refuse_contact_at_edge(problem, fine);
      ContactSummary::Errors& errors = fine.summary.errors = estimate_errors(grids);
      fine.unbounded_peak = count >= count_to_judge_peak && peak_is_unbounded(grids);
      const double error =
          std::max(errors.approach.value_or(0), fine.unbounded_peak ? 0 : errors.peak_pressure.value_or(0));
      const bool last = !fits(2 * count) || (!problem.tolerance && count >= last_default_count);
      if (error > aim && last && problem.tolerance)
        throw not_converged("the estimated error is still " + to_text(error, 2) + " on " + std::to_string(count) +
                                " x " + std::to_string(count) + " cells, and the limit on unknowns allows no more.",
                            "tolerance");
      if (error <= aim || last) {
        if (error > aim) fine.missed_aim = aim;
        add_stresses(problem, coarse);
        add_stresses(problem, fine);
        errors.stresses = stress_error(coarse, fine);
        return fine;
      }
    }
    coarse = std::move(fine);
  }
}

}  // namespace

Solution solve(MPI_Comm comm, const Problem& problem, const Progress& progress) {
  check(problem);
  if (!problem.cells) return refine(comm, problem, progress);
  Box window = problem.window ? problem.bounds() : fit_window(comm, problem);
  Solution solution = solve_within(comm, problem, window, *problem.cells, progress);
  refuse_contact_at_edge(problem, solution);
  add_stresses(problem, solution);
  return solution;
}

}  // namespace tribofem::half_space
