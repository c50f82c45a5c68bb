#include "mesh/probing.h"

#include <optional>

#include "core/parallel.h"

namespace tribofem {
namespace {

Vec2 clamp_to_cell(Vec2 reference) { return {std::clamp(reference.x, 0.0, 1.0), std::clamp(reference.y, 0.0, 1.0)}; }

/// Climbs from a point of a cell with ever shorter steps.
double climb(const ElementSpace& space, const Nodal& function, int cell, Vec2 top) {
  double best = space.evaluate(cell, function, top).value;
  for (int halvings = 2; halvings < 14; ++halvings)
    for (const Vec2 direction : {Vec2{1, 0}, Vec2{-1, 0}, Vec2{0, 1}, Vec2{0, -1}}) {
      const Vec2 trial = clamp_to_cell(top + std::ldexp(1.0, -halvings) * direction);
      const double value = space.evaluate(cell, function, trial).value;
      if (value > best) best = value, top = trial;
    }
  return best;
}

std::optional<Vec2> find_in_cell(const ElementSpace& space, int cell, Vec2 point) {
  Vec2 reference{0.5, 0.5};
  for (int iteration = 0; iteration < 12; ++iteration) {
    const MappedPoint at = space.map(cell, reference);
    const Vec2 miss = point - at.position;
    const Vec2 step{dot(at.gradient(1, 0), miss), dot(at.gradient(0, 1), miss)};
    if (norm(step) < 1e-7) return reference;
    reference = clamp_to_cell(reference + step);
  }
  return std::nullopt;
}

bool within(Vec2 center, Vec2 reach, const Box& box) {
  return center.x > box.low.x - reach.x && center.x < box.high.x + reach.x && center.y > box.low.y - reach.y &&
         center.y < box.high.y + reach.y;
}

/// Along x and y: twice as far as the corners and the sides' middles go, since a side may bulge between them.
Vec2 reach_of(const ElementSpace& space, int cell, Vec2 center) {
  Vec2 reach;
  for (const double v : {0.0, 0.5, 1.0})
    for (const double u : {0.0, 0.5, 1.0}) {
      const Vec2 offset = 2 * (space.map(cell, {u, v}).position - center);
      reach = {std::max(reach.x, std::abs(offset.x)), std::max(reach.y, std::abs(offset.y))};
    }
  return reach;
}

}  // namespace

double largest_value(const ElementSpace& space, const Nodal& function) {
  double at_nodes = -infinity;
  for (const int node : space.cell_nodes) at_nodes = std::max(at_nodes, function[node]);
  at_nodes = max_over(space.comm, at_nodes);

  double largest = at_nodes;
  int climbs_left = 64;  // a plateau or a ridge ties many nodes
  const int size = space.nodes_per_cell();
  for (std::size_t place = 0; place < space.cell_nodes.size() && climbs_left > 0; ++place) {
    if (function[space.cell_nodes[place]] < at_nodes - 1e-10 * std::abs(at_nodes)) continue;
    const Vec2 start = space.node_reference(static_cast<int>(place % size));
    largest = std::max(largest, climb(space, function, static_cast<int>(place / size), start));
    --climbs_left;
  }
  return max_over(space.comm, largest);
}

std::vector<double> values_at(const ElementSpace& space, const Nodal& function, const std::vector<Vec2>& points) {
  std::vector<double> values(points.size(), -infinity);
  Box all;
  for (const Vec2 point : points) all.include(point);
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const MappedPoint center = space.map(cell, {0.5, 0.5});
    const double reach = norm(center.along_u) + norm(center.along_v);
    if (!within(center.position, {reach, reach}, all)) continue;
    const Vec2 closer_reach = reach_of(space, cell, center.position);
    for (std::size_t i = 0; i < points.size(); ++i)
      if (const auto reference = within(center.position, closer_reach, {points[i], points[i]})
                                     ? find_in_cell(space, cell, points[i])
                                     : std::nullopt)
        values[i] = std::max(values[i], space.evaluate(cell, function, *reference).value);
  }
  max_over(space.comm, values);
  std::replace(values.begin(), values.end(), -infinity, not_a_number);
  return values;
}

FieldPiece draw_cells(const ElementSpace& space, std::vector<Field> empty_fields, const AppendFields& append,
                      int intervals_across) {
  FieldPiece piece;
  piece.fields = std::move(empty_fields);
  const Vec2 extent = space.coarse->bounds().size();
  const auto intervals = [&](Vec2 side) {
    const double share = std::hypot(side.x / extent.x, side.y / extent.y);
    return std::max(space.degree, static_cast<int>(std::ceil(share * intervals_across - 1e-6)));
  };
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const MappedPoint center = space.map(cell, {0.5, 0.5});
    const int columns = intervals(center.along_u);
    const int rows = intervals(center.along_v);
    for (int j = 0; j <= rows; ++j)
      for (int i = 0; i <= columns; ++i) {
        const auto here = static_cast<std::int64_t>(piece.point_count());
        if (i < columns && j < rows)
          piece.cells.insert(piece.cells.end(), {here, here + 1, here + columns + 2, here + columns + 1});
        const Vec2 reference{1.0 * i / columns, 1.0 * j / rows};
        const Vec2 position = space.map(cell, reference).position;
        piece.points.insert(piece.points.end(), {position.x, position.y, 0.0});
        append(cell, reference, piece.fields);
      }
  }
  return piece;
}

}  // namespace tribofem
