#include "contact/half_space/errors.h"

#include <algorithm>
#include <cmath>

#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

/// The ratio of two changes in a row above which they are not taken to converge.
constexpr double slowest_fall = 0.85;

/// The stresses below the surface are searched for, and summed from nested grids, with these errors on any grid.
constexpr double probe_error = 3e-4;
constexpr double far_grid_error = 3e-3;

/// What the iteration between pressure and traction leaves.
constexpr double coupling_error = 2e-5;

/// The error of a result that only two grids have.
double error_between(double coarse, double fine) {
  return error_left(Reading{{fine}}.change_to({{coarse}}), std::nullopt, first_to_second_order);
}

/// Whether the largest stress in a body's outer layer lies on the rim, with too few cells in the layer's thickness.
/// The stress changes within that length, and all such grids overshoot alike, so their changes do not show its error.
bool has_unresolved_rim(const Solution& solution, const CoatingStresses& coating) {
  const Grid& grid = solution.surface.grid;
  const StressPeak& peak = coating.layers.front().von_mises;
  const bool on_rim = peak.depth == 0 && (5 * std::abs(peak.cell[0] - solution.patch.peak_cell[0]) > grid.nx ||
                                          5 * std::abs(peak.cell[1] - solution.patch.peak_cell[1]) > grid.ny);
  return on_rim && coating.sections.front().depth < 6 * grid.coarsest_side();
}

}  // namespace

double cell_over_patch(const Solution& solution) {
  const Vec2 cell = solution.surface.grid.cell;
  const Vec2 extent = solution.patch.extent.size();
  return std::max(cell.x / extent.x, solution.surface.grid.is_line ? 0 : cell.y / extent.y);
}

double edge_scatter(const Solution& solution) {
  return (solution.patch.yielded_cells > 0 ? 1 : 0.25) * cell_over_patch(solution);
}

// The rim runs along the sides of cells, so it may stay in place from grid to grid while it is wrong. A single edge
// is off by a quarter of a cell on average. Along a curved rim these errors partly cancel, and leave half of that. A
// rim that is straight along y, as a line's is, is off by up to half a cell all along.
double area_scatter(const Grid& grid, const CellValues& values) {
  const CellNeighborhood near(grid, values);
  const auto differs = [&](int i, int j, int k, int l) { return (near(i, j) > 0) != (near(k, l) > 0) ? 1 : 0; };
  int along_y = 0;
  int along_x = 0;
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i) {
      along_y += differs(i, j, i - 1, j);
      along_x += differs(i, j, i, j - 1);
    }
  const Vec2 sides{sum_over(grid.comm, along_x), sum_over(grid.comm, along_y)};
  return grid.cell_area() * (sides.x + sides.y) / (sides.x == 0 || sides.y == 0 ? 2 : 8);
}

ContactSummary summary_of(const Patch& patch) {
  ContactSummary summary;
  summary.peak_pressure = patch.peak_pressure;
  summary.contact_area = patch.area;
  summary.semi_axis_x = patch.extent.size().x / 2;
  summary.semi_axis_y = patch.extent.size().y / 2;
  return summary;
}

ContactSummary::Errors estimate_errors(const std::vector<ContactSummary>& grids, const Solution& finest) {
  ConvergenceStudy<std::string> study{first_to_second_order};
  for (const ContactSummary& grid : grids)
    study.add({{"peak", {{grid.peak_pressure}}},
               {"approach", {{grid.approach.value_or(0)}}},
               {"area", {{grid.contact_area}}},
               {"x", {{grid.semi_axis_x.value_or(0)}}},
               {"y", {{grid.semi_axis_y.value_or(0)}}}});
  const Relative<std::string> found = study.errors();
  ContactSummary::Errors errors;
  errors.peak_pressure = found.at("peak");
  errors.approach = found.at("approach");
  // A line has so many cells that their changes are below what the solver leaves, and below the peak between two
  // centers.
  if (finest.surface.grid.is_line) errors.peak_pressure = found.at("peak") + 2e-6 + square(cell_over_patch(finest));
  if (finest.surface.traction) errors.peak_pressure = std::max(*errors.peak_pressure, coupling_error);

  errors.semi_axes = std::max({found.at("x"), found.at("y"), edge_scatter(finest)});
  errors.area =
      std::max(found.at("area"), area_scatter(finest.surface.grid, finest.surface.pressure) / finest.patch.area);
  return errors;
}

bool peak_keeps_rising(const std::vector<ContactSummary>& grids) {
  const auto peak = [&](std::size_t back) { return grids[grids.size() - back].peak_pressure; };
  const double gain = peak(1) - peak(2);
  return peak(2) > peak(3) && gain > slowest_fall * (peak(2) - peak(3)) && gain > 0.02 * peak(1);
}

double unseen_pressure(const Problem& problem, const GapSurvey& survey, const Solution& solution) {
  const Grid& grid = solution.surface.grid;
  const CellNeighborhood gap(grid, solution.surface.gap);
  double unseen = 0;
  for (const Minimum& dip : survey.dips()) {
    const Vec2 place{(dip.place.x - grid.low.x) / grid.cell.x, (dip.place.y - grid.low.y) / grid.cell.y};
    if (place.x < 0 || place.x >= grid.nx || place.y < grid.own.first || place.y >= grid.own.end) continue;
    const auto i = static_cast<int>(place.x);
    const auto j = static_cast<int>(place.y);
    if (gap(i, j) + dip.value - problem.gap(grid.center(i, j)) > 0) continue;
    const bool amid_contact = std::max({gap(i, j), gap(i - 1, j), gap(i + 1, j), gap(i, j - 1), gap(i, j + 1)}) <= 0;
    unseen = std::max(unseen, survey.unseen_pressure(dip.place, grid.cell, amid_contact, solution.patch.peak_pressure));
  }
  return max_over(grid.comm, unseen);
}

double stress_error(const Solution& coarse, const Solution& fine) {
  double error = std::max(probe_error, fine.summary.errors.peak_pressure.value_or(0));
  // The border of a stuck zone is a second rim, and a sharper one.
  const double rim_scatter = (fine.surface.traction ? 4 : 1) * edge_scatter(fine);
  const auto compare = [&](const BodyPeaks& before, const BodyPeaks& after) {
    for (const auto measure : {&BodyPeaks::shear, &BodyPeaks::von_mises}) {
      const StressPeak& peak = after.*measure;
      // A stress on the rim is as uncertain as the rim's place. Its change is a sample of that scatter, and no term of
      // a series.
      const double earlier = (before.*measure).value;
      error = std::max(error, peak.depth == 0 ? std::max(Reading{{peak.value}}.change_to({{earlier}}), rim_scatter)
                                              : error_between(earlier, peak.value));
    }
  };
  for (int body = 0; body < 2; ++body) {
    compare(coarse.peaks[body], fine.peaks[body]);
    const auto& before = coarse.coatings[body];
    const auto& after = fine.coatings[body];
    if (!before || !after) continue;
    for (std::size_t layer = 0; layer < after->layers.size(); ++layer)
      compare(before->layers[layer], after->layers[layer]);
    error = std::max(error, error_between(before->tractions.pressure, after->tractions.pressure));
  }
  return error;
}

// A bond is sheared where the pressure changes within a layer's thickness, which larger cells cannot show.
std::array<std::optional<double>, 2> bond_shear_error(const Solution& coarse, const Solution& fine) {
  std::array<std::optional<double>, 2> errors;
  const Vec2 cell = fine.surface.grid.cell;
  for (int body = 0; body < 2; ++body) {
    const auto& before = coarse.coatings[body];
    const auto& after = fine.coatings[body];
    if (before && after && after->sections.front().depth >= std::min(cell.x, cell.y))
      errors[body] = std::max({fine.summary.errors.stresses.value_or(0),
                               error_between(before->tractions.shear, after->tractions.shear), far_grid_error});
  }
  return errors;
}

Solution::Errors estimate_yield_errors(const Solution& coarse, const Solution& fine) {
  if (fine.patch.yielded_cells == 0) return {};
  const auto share = [](const Patch& patch) {
    return static_cast<double>(patch.yielded_cells) / static_cast<double>(patch.cells);
  };
  // Cells are counted, so the share scatters as an area does.
  const double scatter = 1 / std::sqrt(static_cast<double>(fine.patch.yielded_cells));
  return {
      std::max({error_between(share(coarse.patch), share(fine.patch)), scatter, fine.summary.errors.area.value_or(0)}),
      std::max(
          error_between(coarse.patch.deepest_flattening, fine.patch.deepest_flattening),
          fine.summary.errors.approach.value_or(0) * fine.summary.approach.value_or(0) / fine.patch.deepest_flattening),
      {}};
}

std::array<std::optional<double>, 2> coating_stress_error(const Solution& solution) {
  std::array<std::optional<double>, 2> errors;
  for (int body = 0; body < 2; ++body)
    if (const auto& coating = solution.coatings[body]; coating && !has_unresolved_rim(solution, *coating))
      errors[body] = solution.summary.errors.stresses;
  return errors;
}

}  // namespace tribofem::half_space
