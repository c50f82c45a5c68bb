#include "contact/half_space/window.h"

#include <cmath>

#include "contact/half_space/elasticity.h"
#include "core/errors.h"
#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

constexpr int scouting_count = 128;
constexpr int most_doublings = 12;
constexpr int most_crops = 16;

GridContact scout(MPI_Comm comm, const Problem& problem, Box window) {
  // check() has seen that the bounds can bear the load.
  while (window.size().x * window.size().y * problem.hardness <= problem.contact.load)
    window = widened(problem, window, {0.25, 0.25});
  const Grid grid = problem.grid(comm, window, problem.cells_for(scouting_count));
  return solve_on_grid(problem, grid, sample_gap(problem, grid));
}

Box first_guess(const Problem& problem, const GapSurvey* survey) {
  if (survey != nullptr) {
    const Vec2 half{2 * survey->reach(), 2 * survey->reach()};
    return widened(problem, {survey->deepest().place - half, survey->deepest().place + half}, {0, 0});
  }
  if (problem.window) return problem.bounds();
  const Contact& contact = problem.contact;
  if (const auto line = contact.hertz_line())
    return {{-1.2 * line->half_width, problem.bounds().low.y}, {1.2 * line->half_width, problem.bounds().high.y}};
  const theory::HertzPoint hertz =
      theory::hertz_ellipse(contact.load, contact.curvature_x(), contact.curvature_y(), contact.modulus());
  const Vec2 half = 1.2 * Vec2{hertz.semi_axis_x, hertz.semi_axis_y};
  return {-1 * half, half};
}

/// A solve on a window that does not cut its contact short.
GridContact enclose(MPI_Comm comm, const Problem& problem, Box window) {
  for (int doubling = 0; doubling <= most_doublings; ++doubling) {
    GridContact found = scout(comm, problem, window);
    window = found.grid.window();
    const auto [along_x, along_y] = survey_patch(found).reaches_edge;
    const Box wider = widened(problem, window, {along_x ? 0.5 : 0, along_y ? 0.5 : 0});
    if (wider.size().x < 1.000001 * window.size().x && wider.size().y < 1.000001 * window.size().y) return found;
    window = wider;
  }
  throw bad_input("the gap does not open away from the center, so no window holds the contact.", "window");
}

}  // namespace

std::array<bool, 2> reached_sides(const Problem& problem, const Grid& grid, const Box& patch, bool fixed) {
  const Box window = grid.window();
  const Box bounds = problem.bounds();
  const auto reached = [&](double Vec2::*axis) {
    const auto at = [&](Vec2 Box::*side) {
      const double slack = grid.cell.*axis / 4;
      const double edge = window.*side.*axis;
      return std::abs(patch.*side.*axis - edge) < slack && (std::abs(bounds.*side.*axis - edge) < slack) == fixed;
    };
    return at(&Box::low) || at(&Box::high);
  };
  if (grid.is_periodic) return {};
  return {reached(&Vec2::x), !grid.is_line && reached(&Vec2::y)};
}

void refuse_contact_at_edge(const Problem& problem, const Grid& grid, const Box& patch) {
  const auto [along_x, along_y] = reached_sides(problem, grid, patch, true);
  if (problem.punch || (!along_x && !along_y)) return;
  const std::string where = along_x && along_y ? "x and y" : along_x ? "x" : "y";
  if (problem.measured)
    throw bad_input("the contact reaches the window's edge in " + where +
                        ", where the scan ends. Take a larger scan, a lower load, or radii that keep the contact "
                        "inside it. If the scan is the whole face of a body, make it a punch.",
                    "window");
  throw bad_input("the contact reaches the window's edge in " + where +
                      ". Widen the window or, if it is the outline of a body, make it a punch.",
                  "window");
}

std::optional<GapSurvey> survey_of(const Problem& problem) {
  const Contact& contact = problem.contact;
  const bool radii_open = contact.curvature_x() >= 0 && contact.curvature_y() >= 0;
  if (problem.measured || (!problem.extra_gap && !contact.has_profile() && radii_open)) return std::nullopt;
  return GapSurvey(
      contact, [&problem](Vec2 at) { return problem.gap(at); },
      problem.window ? std::optional(problem.bounds()) : std::nullopt, problem.extra_gap ? "extra gap" : "profile");
}

double lowest_gap(const Problem& problem, const GapSurvey* survey, const Grid& grid, const CellValues& gap) {
  return std::min(survey != nullptr  ? survey->deepest().value
                  : problem.measured ? infinity
                                     : 0,
                  smallest_of(grid.comm, gap));
}

Box widened(const Problem& problem, const Box& window, Vec2 share) {
  const Box bounds = problem.bounds();
  const Vec2 margin{share.x * window.size().x, share.y * window.size().y};
  return {{std::max(window.low.x - margin.x, bounds.low.x), std::max(window.low.y - margin.y, bounds.low.y)},
          {std::min(window.high.x + margin.x, bounds.high.x), std::min(window.high.y + margin.y, bounds.high.y)}};
}

std::optional<Box> overlap_outside(const Problem& problem, const std::vector<Minimum>& low_points,
                                   const GridContact& contact) {
  const Box window = contact.grid.window();
  std::vector<Minimum> points;
  for (const Minimum& low : low_points) {
    const auto [x, y] = low.place;
    if (low.value < contact.approach &&
        (x < window.low.x || x > window.high.x || y < window.low.y || y > window.high.y))
      points.push_back(low);
  }

  if (points.empty()) return std::nullopt;

  // The window has a margin, so from outside it the load may be seen as point forces on a coarse grid.
  Grid grid = contact.grid;
  const CellValues pressure = coarsen_to({128, 128}, grid, contact.pressure);
  const Elasticity elasticity(problem.contact);
  std::vector<double> sinking(points.size());
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i)
      if (const double pressing = pressure[grid.index(i, j)]; pressing > 0)
        for (std::size_t k = 0; k < points.size(); ++k)
          sinking[k] += pressing * elasticity.sinking(grid, points[k].place - grid.center(i, j));
  sum_over(grid.comm, sinking);

  Box box;
  for (std::size_t k = 0; k < points.size(); ++k)
    if (points[k].value + sinking[k] < contact.approach) box.include(points[k].place);
  if (box.low.x > box.high.x) return std::nullopt;
  const Vec2 margin = 0.5 * survey_patch(contact).extent.size();
  return widened(problem, {box.low - margin, box.high + margin}, {0, 0});
}

Box fit_window(MPI_Comm comm, const Problem& problem, const GapSurvey* survey) {
  if (problem.periodic) return problem.bounds();
  GridContact found = enclose(comm, problem, first_guess(problem, survey));
  for (int crop = 0;; ++crop) {
    const Box fitted = widened(problem, near_contact(found), {0.07, 0.07});
    const Vec2 before = found.grid.window().size();
    if (crop == most_crops || (fitted.size().x > before.x / 2 && fitted.size().y > before.y / 2)) return fitted;
    found = scout(comm, problem, fitted);
  }
}

}  // namespace tribofem::half_space
