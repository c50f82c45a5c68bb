#include "contact/half_space/window.h"

#include <cmath>

#include "core/errors.h"
#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

constexpr CellCounts scouting_cells{128, 128};
constexpr int most_doublings = 12;
constexpr int most_crops = 16;

GridContact scout(MPI_Comm comm, const Problem& problem, const Box& window) {
  const Grid grid(comm, window, scouting_cells);
  return solve_on_grid(grid, sample_gap(problem, grid), problem.contact.modulus(), problem.contact.load);
}

Box first_guess(const Problem& problem, const GapSurvey* survey) {
  if (survey != nullptr) {
    const Vec2 half{2 * survey->reach(), 2 * survey->reach()};
    return widened(problem, {survey->deepest().place - half, survey->deepest().place + half}, {0, 0});
  }
  if (problem.window) return problem.bounds();
  const Contact& contact = problem.contact;
  const theory::HertzPoint hertz =
      theory::hertz_ellipse(contact.load, contact.curvature_x(), contact.curvature_y(), contact.modulus());
  const Vec2 half = 1.2 * Vec2{hertz.semi_axis_x, hertz.semi_axis_y};
  return {-1 * half, half};
}

/// A solve on a window that does not cut its contact short.
GridContact enclose(MPI_Comm comm, const Problem& problem, Box window) {
  for (int doubling = 0; doubling <= most_doublings; ++doubling) {
    GridContact found = scout(comm, problem, window);
    const auto [along_x, along_y] = survey_patch(found).reaches_edge;
    const Box wider = widened(problem, window, {along_x ? 0.5 : 0, along_y ? 0.5 : 0});
    if (wider.size().x == window.size().x && wider.size().y == window.size().y) return found;
    window = wider;
  }
  throw bad_input("the gap does not open away from the center, so no window holds the contact.", "window");
}

}  // namespace

Box widened(const Problem& problem, const Box& window, Vec2 share) {
  const Box bounds = problem.bounds();
  const Vec2 margin{share.x * window.size().x, share.y * window.size().y};
  return {{std::max(window.low.x - margin.x, bounds.low.x), std::max(window.low.y - margin.y, bounds.low.y)},
          {std::min(window.high.x + margin.x, bounds.high.x), std::min(window.high.y + margin.y, bounds.high.y)}};
}

std::optional<Box> overlap_outside(const Problem& problem, const GapSurvey* survey, const GridContact& contact) {
  if (survey == nullptr) return std::nullopt;
  const Box window = contact.grid.window();
  std::vector<Minimum> points;
  for (const Minimum& low : survey->low_points()) {
    const auto [x, y] = low.place;
    if (low.value < contact.approach &&
        (x < window.low.x || x > window.high.x || y < window.low.y || y > window.high.y))
      points.push_back(low);
  }

  if (points.empty()) return std::nullopt;

  // The window has a margin, so from outside it the load may be seen as point forces on a coarse grid.
  Grid grid = contact.grid;
  const CellValues pressure = coarsen_to({128, 128}, grid, contact.pressure);
  std::vector<double> sinking(points.size());
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i)
      if (const double force = pressure[grid.index(i, j)] * grid.cell_area(); force > 0)
        for (std::size_t k = 0; k < points.size(); ++k) sinking[k] += force / norm(points[k].place - grid.center(i, j));
  sum_over(grid.comm, sinking);

  Box box;
  for (std::size_t k = 0; k < points.size(); ++k)
    if (points[k].value + sinking[k] / (pi * problem.contact.modulus()) < contact.approach)
      box.include(points[k].place);
  if (box.low.x > box.high.x) return std::nullopt;
  const Vec2 margin = 0.5 * survey_patch(contact).extent.size();
  return widened(problem, {box.low - margin, box.high + margin}, {0, 0});
}

Box fit_window(MPI_Comm comm, const Problem& problem, const GapSurvey* survey) {
  GridContact found = enclose(comm, problem, first_guess(problem, survey));
  for (int crop = 0;; ++crop) {
    const Box fitted = widened(problem, near_contact(found), {0.07, 0.07});
    const Vec2 before = found.grid.window().size();
    if (crop == most_crops || (fitted.size().x > before.x / 2 && fitted.size().y > before.y / 2)) return fitted;
    found = scout(comm, problem, fitted);
  }
}

}  // namespace tribofem::half_space
