#include "contact/lubricated/dry_patch.h"

#include "contact/half_space/pressure_solver.h"
#include "contact/half_space/problem.h"

namespace tribofem::ehl {
namespace {

/// On a window that grows until it holds the patch, or all of the gap. Where that has no value, it is out of reach.
half_space::GridContact press_dry(const Problem& problem, const Scales& scales) {
  half_space::Problem dry{problem.contact};
  const double side = problem.half_width.value_or(infinity);
  const Box bounds{{scales.defined.low.x, std::max(scales.defined.low.y, -side)},
                   {scales.defined.high.x, std::min(scales.defined.high.y, side)}};
  for (Vec2 half = 1.5 * scales.patch;;) {
    const Vec2 low = scales.center - half;
    const Vec2 high = scales.center + half;
    const half_space::Grid grid =
        dry.grid(MPI_COMM_SELF,
                 {{std::max(low.x, bounds.low.x), std::max(low.y, bounds.low.y)},
                  {std::min(high.x, bounds.high.x), std::min(high.y, bounds.high.y)}},
                 problem.is_line() ? half_space::CellCounts{256, 1} : half_space::CellCounts{64, 384});
    half_space::GridContact found = solve_on_grid(dry, grid, sample_gap(dry, grid));
    const auto [along, across] = survey_patch(found).reaches_edge;
    const bool wider = along && (low.x > bounds.low.x || high.x < bounds.high.x);
    const bool longer = across && (low.y > bounds.low.y || high.y < bounds.high.y);
    if ((!wider && !longer) || half.x > 100 * scales.patch.x || half.y > 100 * (scales.patch.y + scales.patch.x))
      return found;
    half = {wider ? 2 * half.x : half.x, longer ? 2 * half.y : half.y};
  }
}

/// How far beyond the patch, on its steeper side, the dry gap has opened to a height.
double opening_across(const half_space::GridContact& dry, const Box& patch, double height) {
  const half_space::Grid& grid = dry.grid;
  double nearest = infinity;
  for (int j = 0; j < grid.ny; ++j) {
    const double y = grid.center(0, j).y;
    const double beyond = std::max(y - patch.high.y, patch.low.y - y);
    const double* row = &dry.gap[grid.index(0, j)];
    const double gap = *std::min_element(row, row + grid.nx);
    if (beyond > grid.cell.y && (gap > height || j == 0 || j + 1 == grid.ny))
      nearest = std::min(nearest, beyond * std::pow(height / gap, 2.0 / 3));
  }
  return nearest;
}

}  // namespace

void fit_to_dry_patch(const Problem& problem, Scales& scales) {
  if (scales.flattening < 2 * scales.film) return;
  const auto dry = std::make_shared<const half_space::GridContact>(press_dry(problem, scales));
  const half_space::Grid& grid = dry->grid;
  const Box patch = survey_patch(*dry).extent;
  const Vec2 of_asperities = scales.doubt - (problem.contact.has_profile() ? 0.25 : 0) * scales.patch;
  scales.center = 0.5 * (patch.low + patch.high);
  scales.patch = {patch.size().x / 2, problem.is_line() ? 0 : patch.size().y / 2};
  scales.doubt = of_asperities + Vec2{grid.cell.x, problem.is_line() ? 0 : grid.cell.y};
  if (!problem.is_line()) {
    const double height = std::max(scales.film, problem.asperities ? problem.asperities->roughness / 3 : 0);
    scales.wedge.y = std::clamp(opening_across(*dry, patch, height), scales.patch.y / 200,
                                std::max(scales.wedge.y, scales.patch.y / 200));
  }
  scales.dry_pressure = [dry](Vec2 at) {
    const Vec2 offset = at - dry->grid.low;
    const Vec2 place{offset.x / dry->grid.cell.x, offset.y / dry->grid.cell.y};
    const bool inside = place.x >= 0 && place.x < dry->grid.nx && place.y >= 0 && place.y < dry->grid.ny;
    return inside ? dry->pressure[dry->grid.index(static_cast<int>(place.x), static_cast<int>(place.y))] : 0;
  };
}

}  // namespace tribofem::ehl
