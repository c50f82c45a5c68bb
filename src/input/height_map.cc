#include "input/height_map.h"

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
  const std::size_t high = std::upper_bound(grid.begin(), grid.end(), position) - grid.begin();
  if (high == 0) return {0, 0, 0};
  if (high == grid.size()) return {high - 1, high - 1, 0};
  return {high - 1, high, (position - grid[high - 1]) / (grid[high] - grid[high - 1])};
}

}  // namespace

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
    throw bad_input("the height map's header gives x and y in units of " + to_text(*position_unit) +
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
  const Interval i = locate(x, point.x);
  const Interval j = locate(y, point.y);
  const auto along = [&](std::size_t row) {
    return (1 - i.share) * heights[row * x.size() + i.low] + i.share * heights[row * x.size() + i.high];
  };
  return (1 - j.share) * along(j.low) + j.share * along(j.high);
}

void fill_missing_points(HeightMap& map, const std::string& name) {
  std::vector<double>& heights = map.heights;
  const std::size_t width = map.x.size();
  const auto for_neighbors = [&](std::size_t at, const auto& visit) {
    if (at % width > 0) visit(at - 1);
    if (at % width + 1 < width) visit(at + 1);
    if (at >= width) visit(at - width);
    if (at + width < heights.size()) visit(at + width);
  };
  const auto mean_of_neighbors = [&](std::size_t at) {
    double sum = 0;
    int known = 0;
    for_neighbors(at, [&](std::size_t other) {
      if (!std::isnan(heights[other])) sum += heights[other], ++known;
    });
    return known > 0 ? sum / known : not_a_number;
  };

  std::vector<std::size_t> rim;
  for (std::size_t at = 0; at < heights.size(); ++at)
    if (std::isnan(heights[at])) rim.push_back(at);
  if (2 * rim.size() > heights.size()) throw bad_input(name + ": more than half of the heights are missing.");
  map.filled = rim.size();
  if (map.filled > 0)
    map.warnings.push_back(std::to_string(map.filled) + " missing points of the height map were filled in.");
  while (!rim.empty()) {
    std::vector<double> means(rim.size());
    std::transform(rim.begin(), rim.end(), means.begin(), mean_of_neighbors);
    for (std::size_t k = 0; k < rim.size(); ++k) heights[rim[k]] = means[k];
    std::vector<std::size_t> next;
    for (const std::size_t at : rim)
      for_neighbors(at, [&](std::size_t other) {
        if (!std::isnan(heights[at]) && std::isnan(heights[other])) next.push_back(other);
      });
    std::sort(next.begin(), next.end());
    rim.assign(next.begin(), std::unique(next.begin(), next.end()));
  }
}

}  // namespace tribofem
