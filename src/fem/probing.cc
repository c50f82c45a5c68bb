#include "fem/probing.h"

#include <optional>

#include "core/parallel.h"
#include "numerics/minima.h"

namespace tribofem {
namespace {

Vec2 clamp_to_cell(Vec2 reference) { return {std::clamp(reference.x, 0.0, 1.0), std::clamp(reference.y, 0.0, 1.0)}; }

/// For an ElementSpace or a CoarseMesh.
template <class Cells>
std::optional<Vec2> find_in_cell(const Cells& space, int cell, Vec2 point) {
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

}  // namespace

double largest_value(const ElementSpace& space, const Nodal& function) {
  const int size = space.nodes_per_cell();
  const auto lower = [&](int a, int b) { return function[a] < function[b]; };
  double largest = -infinity;
  for (const int node : space.cell_nodes) largest = std::max(largest, function[node]);
  largest = max_over(space.comm, largest);

  // Between its nodes, a polynomial of these degrees rises by less than the spread of its nodal values.
  struct Start {
    double top;
    int cell;
    int node;
  };
  std::vector<Start> starts;
  for (int cell = 0; cell < space.cell_count() && space.degree > 1; ++cell) {
    const int* nodes = space.nodes_of(cell);
    const auto [bottom, top] = std::minmax_element(nodes, nodes + size, lower);
    if (function[*top] + (function[*top] - function[*bottom]) / 4 > largest)
      starts.push_back({function[*top], cell, static_cast<int>(top - nodes)});
  }
  constexpr std::size_t most_climbs = 16;  // a plateau or a ridge ties many cells
  std::stable_sort(starts.begin(), starts.end(), [](const Start& a, const Start& b) { return a.top > b.top; });
  starts.resize(std::min(starts.size(), most_climbs));
  for (const Start& start : starts) {
    const auto negated = [&, nodes = space.nodes_of(start.cell)](Vec2 reference) {  // evaluate() maps a gradient too
      const LineValues along_u = space.basis().values_at(reference.x);
      const LineValues along_v = space.basis().values_at(reference.y);
      double sum = 0;
      for (int j = 0, k = 0; j <= space.degree; ++j)
        for (int i = 0; i <= space.degree; ++i, ++k) sum -= along_u[i] * along_v[j] * function[nodes[k]];
      return sum;
    };
    const Minimum top = descend(negated, space.node_reference(start.node), {0.5, 0.5}, {{0, 0}, {1, 1}}, 1e-4);
    largest = std::max(largest, -top.value);
  }
  return max_over(space.comm, largest);
}

bool cell_holds(const CoarseMesh& mesh, std::size_t cell, Vec2 point) {
  return find_in_cell(mesh, static_cast<int>(cell), point).has_value();
}

std::vector<Vec2> points_within(const CoarseMesh& mesh, const std::vector<double>& x, const std::vector<double>& y) {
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
