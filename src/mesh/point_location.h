#pragma once

#include <optional>

#include "mesh/coarse_mesh.h"

namespace tribofem {

/// The (u, v) of a point in a cell of a CoarseMesh or an ElementSpace, if it lies there.
template <class Cells>
std::optional<Vec2> find_in_cell(const Cells& space, int cell, Vec2 point) {
  Vec2 reference{0.5, 0.5};
  for (int iteration = 0; iteration < 12; ++iteration) {
    const MappedPoint at = space.map(cell, reference);
    const Vec2 miss = point - at.position;
    const Vec2 step{dot(at.gradient(1, 0), miss), dot(at.gradient(0, 1), miss)};
    if (norm(step) < 1e-7) return reference;
    reference = {std::clamp(reference.x + step.x, 0.0, 1.0), std::clamp(reference.y + step.y, 0.0, 1.0)};
  }
  return std::nullopt;
}

/// Along x and y: twice as far as the corners and the sides' middles go, since a side may bulge between them.
template <class Cells>
Vec2 reach_of(const Cells& space, int cell, Vec2 center) {
  Vec2 reach;
  for (const double v : {0.0, 0.5, 1.0})
    for (const double u : {0.0, 0.5, 1.0}) {
      const Vec2 offset = 2 * (space.map(cell, {u, v}).position - center);
      reach = {std::max(reach.x, std::abs(offset.x)), std::max(reach.y, std::abs(offset.y))};
    }
  return reach;
}

/// The crossings of rising lines along x and y that lie in a mesh.
inline std::vector<Vec2> points_within(const CoarseMesh& mesh, const std::vector<double>& x,
                                       const std::vector<double>& y) {
  const auto between = [](const std::vector<double>& lines, double middle, double reach) {
    return std::vector(std::lower_bound(lines.begin(), lines.end(), middle - reach),
                       std::upper_bound(lines.begin(), lines.end(), middle + reach));
  };
  std::vector<Vec2> points;
  for (int cell = 0; cell < static_cast<int>(mesh.cells.size()); ++cell) {
    const Vec2 center = mesh.map(cell, {0.5, 0.5}).position;
    const Vec2 reach = reach_of(mesh, cell, center);
    const std::vector<double> columns = between(x, center.x, reach.x);
    for (const double row : between(y, center.y, reach.y))
      for (const double column : columns)
        if (find_in_cell(mesh, cell, {column, row})) points.push_back({column, row});
  }
  return points;
}

}  // namespace tribofem
