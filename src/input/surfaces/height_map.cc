#include "input/surfaces/height_map.h"

#include <algorithm>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

struct Interval {
  std::size_t low;
  std::size_t high;
  double share;  ///< of the high sample
};

Interval locate(const std::vector<double>& grid, double position) {
  // Most grids are even, and need no search.
  const double share = (position - grid.front()) / (grid.back() - grid.front());
  std::size_t high =
      share > 0 && share < 1 ? 1 + static_cast<std::size_t>(share * static_cast<double>(grid.size() - 1)) : 0;
  if (high == 0 || high == grid.size() || position < grid[high - 1] || position >= grid[high])
    high = std::upper_bound(grid.begin(), grid.end(), position) - grid.begin();
  if (high == 0) return {0, 0, 0};
  if (high == grid.size()) return {high - 1, high - 1, 0};
  return {high - 1, high, (position - grid[high - 1]) / (grid[high] - grid[high - 1])};
}

}  // namespace

HeightMap sized_map(double columns, double rows, Vec2 cell) {
  constexpr double most_samples = 1e8;
  if (!(columns >= 2 && rows >= 1) || columns != std::floor(columns) || rows != std::floor(rows))
    throw bad_input("it states " + to_text(columns) + " x " + to_text(rows) +
                    " points, and a surface has at least 2 x 2, or a trace 2 x 1.");
  if (rows == 1) cell.y = cell.x;
  if (columns * rows > most_samples)
    throw bad_input("it states " + to_text(columns) + " x " + to_text(rows) + " points, above the limit of " +
                    to_text(most_samples) + ".");
  if (!(std::min(cell.x, cell.y) > 1e-13 && cell.x + cell.y < 10))
    throw bad_input("it states points " + to_text(cell.x) + " by " + to_text(cell.y) + " m apart, which no scan has.");
  HeightMap map{std::vector<double>(static_cast<std::size_t>(columns)),
                std::vector<double>(static_cast<std::size_t>(rows)),
                {},
                true,
                0,
                1};
  map.sized = true;
  map.spread_over({0.5 * cell, {(columns - 0.5) * cell.x, (rows - 0.5) * cell.y}});
  return map;
}

void HeightMap::spread_over(const Box& box) {
  const auto spread = [](std::vector<double>& grid, double low, double high) {
    const double intervals = std::max<double>(1, grid.size() - 1);
    for (std::size_t i = 0; i < grid.size(); ++i) grid[i] = low + (high - low) * static_cast<double>(i) / intervals;
  };
  spread(x, box.low.x, box.high.x);
  spread(y, box.low.y, box.high.y);
}

void HeightMap::scale_positions(double unit) {
  if (position_unit && std::abs(*position_unit / unit - 1) > 1e-6)
    throw bad_input("the height map gives x and y in units of " + to_text(*position_unit) +
                        " m, but Position unit is " + to_text(unit) + " m.",
                    "position unit");
  for (auto* grid : {&x, &y})
    for (double& position : *grid) position *= unit;
}

bool HeightMap::covers(const Box& box) const {
  const auto spans = [](const std::vector<double>& grid, double low, double high) {
    const double slack =
        1.001 * std::min((grid.back() - grid.front()) / static_cast<double>(grid.size() - 1), (high - low) / 4);
    return grid.front() - slack <= low && grid.back() + slack >= high;
  };
  return spans(x, box.low.x, box.high.x) && spans(y, box.low.y, box.high.y);
}

double HeightMap::operator()(Vec2 point) const {
  const Interval i = locate(x, is_radial ? norm(point) : point.x);
  const Interval j = locate(y, point.y);
  const auto along = [&](std::size_t row) {
    return (1 - i.share) * heights[row * x.size() + i.low] + i.share * heights[row * x.size() + i.high];
  };
  return (1 - j.share) * along(j.low) + j.share * along(j.high);
}

}  // namespace tribofem
