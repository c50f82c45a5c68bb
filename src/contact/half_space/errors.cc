#include "contact/half_space/errors.h"

#include <algorithm>
#include <cmath>

#include "core/parallel.h"
#include "numerics/accuracy_goal.h"

namespace tribofem::half_space {
namespace {

/// The ratio of two changes in a row above which they are not taken to converge.
constexpr double slowest_fall = 0.85;

template <class Value>
double estimate(const std::vector<ContactSummary>& grids, const Value& value) {
  std::vector<double> values(grids.size());
  std::transform(grids.begin(), grids.end(), values.begin(), value);
  return error_of_last(values);
}

/// How many sides of cells the rim of the contact runs along.
double sides_on_rim(const GridContact& contact) {
  const Grid& grid = contact.grid;
  const CellNeighborhood pressure(grid, contact.pressure);
  const auto touches = [&](int i, int j) { return pressure(i, j) > 0; };
  int sides = 0;
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i)
      sides += (touches(i, j) != touches(i - 1, j) ? 1 : 0) + (touches(i, j) != touches(i, j - 1) ? 1 : 0);
  return sum_over(grid.comm, sides);
}

/// A quarter of a cell, relative to the patch. A capped pressure drops at the rim like a step, so there it is a whole
/// one.
double edge_scatter(const Solution& solution) {
  return (solution.patch.yielded_cells > 0 ? 1 : 0.25) * cell_over_patch(solution);
}

/// At the rim, a layer's stress changes within its thickness. The extrapolation there overshoots alike on all grids
/// that have few cells in that length: by up to 2.5 % against finite elements.
double thin_layer_error(const Solution& solution, const CoatingStresses& coating) {
  const Grid& grid = solution.surface.grid;
  const StressPeak& peak = coating.layers.front().von_mises;
  const bool on_rim = peak.depth == 0 && (5 * std::abs(peak.cell[0] - solution.patch.peak_cell[0]) > grid.nx ||
                                          5 * std::abs(peak.cell[1] - solution.patch.peak_cell[1]) > grid.ny);
  return on_rim && coating.sections.front().depth < 6 * std::max(grid.cell.x, grid.cell.y) ? 0.03 : 0;
}

}  // namespace

double cell_over_patch(const Solution& solution) {
  const Vec2 cell = solution.surface.grid.cell;
  const Vec2 extent = solution.patch.extent.size();
  return std::max(cell.x / extent.x, cell.y / extent.y);
}

ContactSummary summary_of(const Patch& patch) {
  ContactSummary summary;
  summary.peak_pressure = patch.peak_pressure;
  summary.contact_area = patch.area;
  summary.semi_axis_x = patch.extent.size().x / 2;
  summary.semi_axis_y = patch.extent.size().y / 2;
  return summary;
}

// The last change, which is the error at first order and more than that at second. A change that is small by chance
// is not believed: from one grid to the next, the error falls at most fourfold. Changes that fall slowly add up.
double error_of_last(const std::vector<double>& values) {
  const auto change = [&](std::size_t back) {
    const double before = values[values.size() - back - 1];
    return values[values.size() - back] == before ? 0 : values[values.size() - back] / before - 1;
  };
  const double fall = change(2) == 0 ? 0 : std::clamp(change(1) / change(2), 0.0, 0.75);
  return credible_change(change(1) * std::max(1.0, fall / (1 - fall)), change(2), 4);
}

ContactSummary::Errors estimate_errors(const std::vector<ContactSummary>& grids, const Solution& finest) {
  const auto of = [&](std::optional<double> ContactSummary::*result) {
    return estimate(grids, [&](const ContactSummary& summary) { return (summary.*result).value_or(0); });
  };
  ContactSummary::Errors errors;
  errors.peak_pressure = estimate(grids, [](const ContactSummary& summary) { return summary.peak_pressure; });
  errors.approach = of(&ContactSummary::approach);

  // The edges and the count of cells scatter from grid to grid, so their changes may vanish by chance.
  errors.semi_axes =
      std::max({of(&ContactSummary::semi_axis_x), of(&ContactSummary::semi_axis_y), edge_scatter(finest)});
  errors.area = std::max(estimate(grids, [](const ContactSummary& summary) { return summary.contact_area; }),
                         sides_on_rim(finest.surface) / (8 * static_cast<double>(finest.patch.cells)));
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

/// The last change, and no less than the error of the probe or of the pressure.
double stress_error(const Solution& coarse, const Solution& fine) {
  double error = std::max(3e-4, fine.summary.errors.peak_pressure.value_or(0));
  const auto compare = [&](const BodyPeaks& before, const BodyPeaks& after) {
    for (const auto measure : {&BodyPeaks::shear, &BodyPeaks::von_mises}) {
      const StressPeak& peak = after.*measure;
      // A stress on the rim is as uncertain as the rim's place.
      const double of_rim = peak.depth == 0 ? edge_scatter(fine) : 0;
      error = std::max({error, std::abs(peak.value / (before.*measure).value - 1), of_rim});
    }
  };
  for (int body = 0; body < 2; ++body) {
    compare(coarse.peaks[body], fine.peaks[body]);
    const auto& before = coarse.coatings[body];
    const auto& after = fine.coatings[body];
    if (!before || !after) continue;
    for (std::size_t layer = 0; layer < after->layers.size(); ++layer)
      compare(before->layers[layer], after->layers[layer]);
    error = std::max({error, relative_change(before->tractions.pressure, after->tractions.pressure),
                      thin_layer_error(fine, *after)});
  }
  return error;
}

// A bond is sheared where the pressure changes within a layer's thickness, which larger cells cannot show.
std::array<std::optional<double>, 2> bond_shear_error(const Solution& coarse, const Solution& fine) {
  constexpr double of_far_grids = 3e-3;  // which are the same for both
  std::array<std::optional<double>, 2> errors;
  const Vec2 cell = fine.surface.grid.cell;
  for (int body = 0; body < 2; ++body) {
    const auto& before = coarse.coatings[body];
    const auto& after = fine.coatings[body];
    if (before && after && after->sections.front().depth >= std::min(cell.x, cell.y))
      errors[body] = std::max({fine.summary.errors.stresses.value_or(0),
                               relative_change(before->tractions.shear, after->tractions.shear), of_far_grids});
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
  return {std::max(
              {relative_change(share(coarse.patch), share(fine.patch)), scatter, fine.summary.errors.area.value_or(0)}),
          std::max(relative_change(coarse.patch.deepest_flattening, fine.patch.deepest_flattening),
                   fine.summary.errors.approach.value_or(0) * fine.summary.approach.value_or(0) /
                       fine.patch.deepest_flattening),
          {}};
}

}  // namespace tribofem::half_space
