#include "mesh/coarse_mesh.h"

#include "numerics/line_basis.h"

namespace tribofem {

std::array<int, 2> CoarseMesh::cuts(std::size_t cell, int splits) const {
  const auto along = [&](int pieces) { return static_cast<int>(std::ceil(std::ldexp(pieces, splits - block_splits))); };
  return {along(cells[cell].pieces[0]), along(cells[cell].pieces[1])};
}

MappedPoint CoarseMesh::map(std::size_t cell, Vec2 reference) const {
  // The parabola through a, b, c at 0, 1/2, 1, and its slope.
  const auto parabola = [](Vec2 a, Vec2 b, Vec2 c, double t) {
    const Vec2 bow = 2 * ((b - a) + (b - c));
    return std::pair{a + t * ((c - a) + (1 - t) * bow), (c - a) + (1 - 2 * t) * bow};
  };
  const auto& node = cells[cell].nodes;
  const auto [low, low_slope] = parabola(node[0], node[1], node[2], reference.x);
  const auto [middle, middle_slope] = parabola(node[3], node[4], node[5], reference.x);
  const auto [high, high_slope] = parabola(node[6], node[7], node[8], reference.x);
  const auto [position, along_v] = parabola(low, middle, high, reference.y);
  const Vec2 along_u = parabola(low_slope, middle_slope, high_slope, reference.y).first;
  if (chart == Chart::cartesian) return {position, along_u, along_v};

  const Vec2 outward{std::cos(position.y), std::sin(position.y)};
  const Vec2 around = position.x * Vec2{-outward.y, outward.x};
  return {position.x * outward, along_u.x * outward + along_u.y * around, along_v.x * outward + along_v.y * around};
}

Box CoarseMesh::bounds() const {
  constexpr int intervals = 16;  // a curved side may bulge between its nodes
  Box box;
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    for (int side = 0; side < 4; ++side)
      for (int i = 0; i <= intervals && cells[cell].parts[side] != interior; ++i)
        box.include(map(cell, on_side(side, 1.0 * i / intervals)).position);
  return box;
}

double CoarseMesh::area() const {
  const LineBasis& rule = LineBasis::of_degree(1);
  double sum = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    for (int q = 0; q < 4; ++q) sum += map(cell, {rule.points[q % 2], rule.points[q / 2]}).area() / 4;
  return sum;
}

bool CoarseMesh::is_affine() const {
  const auto is_parallelogram = [](const CoarseCell& cell) {
    const auto& node = cell.nodes;
    const Vec2 along_u = node[2] - node[0];
    const Vec2 along_v = node[6] - node[0];
    const double slack = 1e-12 * std::min(norm(along_u), norm(along_v));
    for (int j = 0; j < 3; ++j)
      for (int i = 0; i < 3; ++i)
        if (norm(node[3 * j + i] - (node[0] + 0.5 * i * along_u + 0.5 * j * along_v)) > slack) return false;
    return true;
  };
  return chart == Chart::cartesian && std::all_of(cells.begin(), cells.end(), is_parallelogram);
}

int CoarseMesh::part_named(const std::vector<std::string>& names) {
  const auto part = std::find(part_names.begin(), part_names.end(), names) - part_names.begin();
  if (part == static_cast<std::ptrdiff_t>(part_names.size())) part_names.push_back(names);
  return static_cast<int>(part);
}

bool CoarseMesh::part_has_name(int part, const std::string& name) const {
  return std::count(part_names[part].begin(), part_names[part].end(), name) > 0;
}

void CoarseMesh::translate(Vec2 shift) {
  for (Vec2& vertex : vertices) vertex = vertex + shift;
  for (CoarseCell& cell : cells)
    for (Vec2& node : cell.nodes) node = node + shift;
}

}  // namespace tribofem
