#include "contact/half_space_window.h"

#include "contact/half_space_patch.h"
#include "core/errors.h"

namespace tribofem::half_space {
namespace {

constexpr CellCounts scouting_cells{128, 128};
constexpr int most_doublings = 12;
constexpr int most_crops = 16;

GridContact scout(MPI_Comm comm, const Problem& problem, const Box& window) {
  const Grid grid(comm, window, scouting_cells);
  return solve_on_grid(grid, sample_gap(problem, grid), problem.contact.modulus(), problem.contact.load);
}

/// A solve on a window that holds the whole contact. Hertz's ellipse gives the first guess.
GridContact enclose(MPI_Comm comm, const Problem& problem) {
  if (problem.window) return scout(comm, problem, problem.bounds());
  const Contact& contact = problem.contact;
  const theory::HertzPoint hertz =
      theory::hertz_ellipse(contact.load, contact.curvature_x(), contact.curvature_y(), contact.modulus());
  // Other shapes may also touch in spots away from the ellipse.
  const double margin = problem.extra_gap || contact.has_profile() ? 4 : 1.2;
  const Vec2 half = margin * Vec2{hertz.semi_axis_x, hertz.semi_axis_y};
  Box window{-1 * half, half};
  for (int doubling = 0; doubling <= most_doublings; ++doubling) {
    GridContact found = scout(comm, problem, window);
    const auto [along_x, along_y] = survey_patch(found).reaches_edge;
    if (!along_x && !along_y) return found;
    window = widened(problem, window, {along_x ? 0.5 : 0, along_y ? 0.5 : 0});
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

Box fit_window(MPI_Comm comm, const Problem& problem) {
  GridContact found = enclose(comm, problem);
  for (int crop = 0;; ++crop) {
    const Box fitted = widened(problem, near_contact(found), {0.07, 0.07});
    const Vec2 before = found.grid.window().size();
    if (crop == most_crops || (fitted.size().x > before.x / 2 && fitted.size().y > before.y / 2)) return fitted;
    found = scout(comm, problem, fitted);
  }
}

}  // namespace tribofem::half_space
