#include "fem/probing.h"

#include "core/parallel.h"
#include "mesh/point_location.h"
#include "numerics/minima.h"

namespace tribofem {
namespace {

bool within(Vec2 center, Vec2 reach, const Box& box) {
  return center.x > box.low.x - reach.x && center.x < box.high.x + reach.x && center.y > box.low.y - reach.y &&
         center.y < box.high.y + reach.y;
}

}  // namespace

Peak peak_of(const ElementSpace& space, const Nodal& function) {
  const int size = space.nodes_per_cell();
  const auto lower = [&](int a, int b) { return function[a] < function[b]; };
  Peak peak{-infinity, {}};
  if (const auto top = std::max_element(space.cell_nodes.begin(), space.cell_nodes.end(), lower);
      top != space.cell_nodes.end()) {
    const auto at = static_cast<int>(top - space.cell_nodes.begin());
    peak = {function[*top], space.map(at / size, space.node_reference(at % size)).position};
  }
  const double largest = max_over(space.comm, peak.value);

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
  constexpr std::size_t most_starts = 16;  // a plateau or a ridge ties many cells
  std::stable_sort(starts.begin(), starts.end(), [](const Start& a, const Start& b) { return a.top > b.top; });
  starts.resize(std::min(starts.size(), most_starts));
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
    if (-top.value > peak.value) peak = {-top.value, space.map(start.cell, top.place).position};
  }
  share_largest(space.comm, peak);
  return peak;
}

std::vector<double> highest_modes(const ElementSpace& space, const Nodal& function) {
  const LineBasis& line = space.basis();
  std::vector<double> sizes(space.cell_count());
  ElementSpace::CellValues values;
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    space.evaluate(cell, function, values);
    for (int b = 0; b < line.size; ++b) {
      Vec2 modes;
      for (int a = 0; a < line.size; ++a)
        modes = modes + line.weights[a] * std::legendre(space.degree, 2 * line.points[a] - 1) *
                            Vec2{values[b * line.size + a].value, values[a * line.size + b].value};
      sizes[cell] += line.weights[b] * dot(modes, modes);
    }
    sizes[cell] = std::sqrt(sizes[cell]);
  }
  return sizes;
}

NodeMask corner_nodes(const ElementSpace& space) {
  Nodal last_part(space.node_count(), -infinity);
  Nodal minus_first_part = last_part;
  for (const auto& face : space.boundary)
    for (const int node : {space.node_on(face, 0), space.node_on(face, space.degree)}) {
      last_part[node] = std::max<double>(last_part[node], face.part);
      minus_first_part[node] = std::max<double>(minus_first_part[node], -face.part);
    }
  space.agree_on_max(last_part);
  space.agree_on_max(minus_first_part);
  NodeMask corners(space.node_count());
  for (std::size_t node = 0; node < corners.size(); ++node)
    corners[node] = static_cast<char>(last_part[node] > -minus_first_part[node]);
  return corners;
}

void locate(const ElementSpace& space, const std::vector<Vec2>& points,
            const std::function<void(std::size_t, int, Vec2)>& visit) {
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
        visit(i, cell, *reference);
  }
}

std::vector<double> values_at(const ElementSpace& space, const Nodal& function, const std::vector<Vec2>& points) {
  std::vector<double> values(points.size(), -infinity);
  locate(space, points,
         [&](std::size_t i, int cell, Vec2 at) { values[i] = space.evaluate(cell, function, at).value; });
  max_over(space.comm, values);
  std::replace(values.begin(), values.end(), -infinity, not_a_number);
  return values;
}

std::vector<Vec2> all_node_positions(const ElementSpace& space) {
  std::vector<double> own;
  for (const Vec2 position : space.node_positions()) own.insert(own.end(), {position.x, position.y});
  own.resize(2 * space.owned_nodes);
  const std::vector<double> all = all_gather(space.comm, own);
  std::vector<Vec2> positions;
  for (std::size_t i = 0; i < all.size(); i += 2) positions.push_back({all[i], all[i + 1]});
  return positions;
}

Nodal carried_over(const ElementSpace& from, const Nodal& function, const ElementSpace& to) {
  if (function.empty()) return {};
  const std::vector<double> all = values_at(from, function, all_node_positions(to));
  Nodal carried(to.node_count());
  for (int node = 0; node < to.owned_nodes; ++node)
    if (const double value = all[to.global_index(node)]; !std::isnan(value)) carried[node] = value;
  to.distribute(carried);
  return carried;
}

FieldPiece draw_cells(const ElementSpace& space, std::vector<Field> empty_fields, const AppendFields& append,
                      int intervals_across) {
  FieldPiece piece;
  std::vector<std::pair<int, Vec2>> places;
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
        places.emplace_back(cell, reference);
      }
  }
  piece.fields = empty_fields;
  foresee(places.size(), [&](std::size_t k) {
    for (Field& field : empty_fields) field.values.clear();
    append(places[k].first, places[k].second, empty_fields);
  });
  for (const auto& [cell, reference] : places) append(cell, reference, piece.fields);
  return piece;
}

}  // namespace tribofem
