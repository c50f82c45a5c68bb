#include "mesh/generators.h"

#include <algorithm>
#include <numeric>

namespace tribofem {

CoarseMesh make_mesh(const Grid& grid) {
  const int columns = static_cast<int>(grid.u_lines.size()) - 1;
  const int rows = static_cast<int>(grid.v_lines.size()) - 1;
  CoarseMesh mesh;
  mesh.chart = grid.chart;

  std::vector<int> numbers(static_cast<std::size_t>(columns + 1) * (rows + 1), -1);
  const auto vertex = [&](int i, int j) {
    int& number = numbers[(grid.closed_in_v ? j % rows : j) * (columns + 1) + (grid.closed_in_u ? i % columns : i)];
    if (number < 0) {
      number = static_cast<int>(mesh.vertices.size());
      mesh.vertices.push_back(grid.closed_in_v   ? (1.0 + i) * direction(2 * pi * j / rows)
                              : grid.closed_in_u ? (1.0 + j) * direction(-2 * pi * i / columns)
                                                 : Vec2{1.0 * i, 1.0 * j});
    }
    return static_cast<unsigned>(number);
  };
  const auto at = [&](int i, int j, double u, double v) {
    return Vec2{(1 - u) * grid.u_lines[i] + u * grid.u_lines[i + 1],
                (1 - v) * grid.v_lines[j] + v * grid.v_lines[j + 1]};
  };
  // The name of what lies at a place of the grid, or nothing if a cell does.
  const auto outside = [&](int i, int j) -> std::string {
    if (grid.closed_in_v) j = (j + rows) % rows;
    if (grid.closed_in_u) i = (i + columns) % columns;
    if (i < 0 || i == columns) return grid.side_names[i < 0 ? 0 : 1];
    if (j < 0 || j == rows) return grid.side_names[j < 0 ? 2 : 3];
    return grid.hole_at ? grid.hole_at(at(i, j, 0.5, 0.5)) : "";
  };

  for (int j = 0; j < rows; ++j)
    for (int i = 0; i < columns; ++i) {
      if (!outside(i, j).empty()) continue;
      CoarseCell cell{{vertex(i, j), vertex(i + 1, j), vertex(i, j + 1), vertex(i + 1, j + 1)}, {}, {}};
      for (int b = 0; b < 3; ++b)
        for (int a = 0; a < 3; ++a) cell.nodes[3 * b + a] = at(i, j, a / 2.0, b / 2.0);
      const std::array neighbors = {outside(i - 1, j), outside(i + 1, j), outside(i, j - 1), outside(i, j + 1)};
      for (int side = 0; side < 4; ++side)
        cell.parts[side] = neighbors[side].empty() ? interior : mesh.part_named({neighbors[side]});
      mesh.cells.push_back(cell);
    }
  return mesh;
}

// A square, bent so that its sides lie on the circle.
CoarseMesh disk_outline(double radius, int cells_across) {
  const std::vector<double> lines = even_lines(-1, 1, cells_across);
  CoarseMesh disk = make_mesh({lines, lines, {"side", "side", "side", "side"}});
  const auto bend = [radius](Vec2& at) {
    at = radius * Vec2{at.x * std::sqrt(1 - at.y * at.y / 2), at.y * std::sqrt(1 - at.x * at.x / 2)};
  };
  for (CoarseCell& cell : disk.cells) std::for_each(cell.nodes.begin(), cell.nodes.end(), bend);
  return disk;
}

std::vector<double> even_lines(double from, double to, int cells) {
  std::vector<double> lines(cells + 1, to);
  for (int i = 0; i < cells; ++i) lines[i] = from + (to - from) * i / cells;
  return lines;
}

std::vector<double> even_lines(const std::vector<double>& breaks, int cells) {
  std::vector<double> lines{breaks.front()};
  for (std::size_t k = 1; k < breaks.size(); ++k) {
    const double share = (breaks[k] - breaks[k - 1]) / (breaks.back() - breaks.front());
    const auto span = even_lines(breaks[k - 1], breaks[k], std::max(1, static_cast<int>(std::lround(share * cells))));
    lines.insert(lines.end(), span.begin() + 1, span.end());
  }
  return lines;
}

void add_breaks(const std::vector<double>& lines, std::vector<double>& breaks) {
  const double same = 1e-6 * (breaks.back() - breaks.front());
  for (const double line : lines) {
    const auto next = std::lower_bound(breaks.begin(), breaks.end(), line - same);
    if (next != breaks.begin() && next != breaks.end() && *next > line + same) breaks.insert(next, line);
  }
}

std::vector<double> graded_lines(const std::vector<double>& breaks, double smallest, double largest, double growth) {
  std::vector<double> lines{breaks.front()};
  for (std::size_t k = 1; k < breaks.size(); ++k) {
    const double span = breaks[k] - breaks[k - 1];
    // The fewest cells that cover the span, growing from both ends.
    std::vector<double> sizes;
    double covered = 0;
    for (int count = 1; covered < span * (1 - 1e-9); ++count) {
      sizes.resize(count);
      for (int i = 0; i < count; ++i)
        sizes[i] = std::min(largest, smallest * std::pow(growth, std::min(i, count - 1 - i)));
      covered = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    }
    for (const double size : sizes) lines.push_back(lines.back() + size * span / covered);
    lines.back() = breaks[k];
  }
  return lines;
}

}  // namespace tribofem
