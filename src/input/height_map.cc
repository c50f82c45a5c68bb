#include "input/height_map.h"

#include <algorithm>
#include <numeric>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

std::vector<double> distinct_values(const NumberTable& table, std::size_t column) {
  std::vector<double> values;
  for (std::size_t row = 0; row < table.rows; ++row) {
    if (std::isnan(table(row, column))) return {};
    values.push_back(table(row, column));
  }
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// Nothing unless the first two columns name points of a grid, each once and most of them.
std::optional<HeightMap> from_columns(const NumberTable& table) {
  HeightMap map{distinct_values(table, 0), distinct_values(table, 1), {}, true};
  if (map.x.size() < 2 || map.y.size() < 2 || map.x.size() * map.y.size() >= 2 * table.rows) return std::nullopt;
  map.heights.assign(map.x.size() * map.y.size(), not_a_number);
  for (std::size_t row = 0; row < table.rows; ++row) {
    const auto i = std::lower_bound(map.x.begin(), map.x.end(), table(row, 0)) - map.x.begin();
    const auto j = std::lower_bound(map.y.begin(), map.y.end(), table(row, 1)) - map.y.begin();
    double& height = map.heights[j * map.x.size() + i];
    if (!std::isnan(height)) return std::nullopt;
    height = table(row, 2);
  }
  return map;
}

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

HeightMap make_height_map(NumberTable table, double height_unit, const std::string& name) {
  std::optional<HeightMap> map = table.columns == 3 ? from_columns(table) : std::nullopt;
  const bool named_x = !table.header.empty() && starts_with(lower_case(table.header[0]), "x");
  if (!map && table.columns <= 3 && (named_x || table.rows > 8))
    throw bad_input(name +
                    ": these look like columns of positions and heights, but they are not x, y, z on a "
                    "rectangular grid with each point once.");
  if (!map) {
    map = HeightMap{std::vector<double>(table.columns), std::vector<double>(table.rows), std::move(table.values)};
    std::iota(map->x.begin(), map->x.end(), 0.0);
    std::iota(map->y.begin(), map->y.end(), 0.0);
  }
  for (double& height : map->heights) height *= height_unit;
  fill_missing_points(*map, name);
  return std::move(*map);
}

}  // namespace tribofem
