#include "mesh/import/polygon_mesh.h"

#include <map>
#include <set>

#include "core/errors.h"
#include "core/text.h"
#include "mesh/import/seams.h"

namespace tribofem {
namespace {

using Edge = std::pair<std::size_t, std::size_t>;

Edge undirected(std::size_t a, std::size_t b) { return std::minmax(a, b); }
std::string near(Vec2 point) { return " near (" + to_text(point.x) + ", " + to_text(point.y) + ")"; }

/// A cell with all its second-order nodes, counterclockwise.
struct Polygon {
  std::vector<std::size_t> corners;
  std::vector<Vec2> at_corners;
  std::vector<Vec2> at_middles;
  Vec2 at_center;

  std::size_t size() const { return corners.size(); }
  Edge side(std::size_t k) const { return {corners[k], corners[(k + 1) % size()]}; }

  /// The corner k of the reference triangle or square.
  Vec2 reference(std::size_t k) const {
    constexpr std::array<Vec2, 4> unit_square = {{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
    k %= size();
    return unit_square[size() == 3 && k == 2 ? 3 : k];
  }

  Vec2 position(Vec2 at) const {
    Vec2 sum;
    if (size() == 3) {
      const std::array share = {1 - at.x - at.y, at.x, at.y};
      for (int k = 0; k < 3; ++k)
        sum = sum + share[k] * (2 * share[k] - 1) * at_corners[k] + 4 * share[k] * share[(k + 1) % 3] * at_middles[k];
      return sum;
    }
    const std::array nodes = {at_corners[0], at_middles[0], at_corners[1], at_middles[3], at_center,
                              at_middles[1], at_corners[3], at_middles[2], at_corners[2]};
    const auto shapes = [](double t) { return std::array{(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)}; };
    for (int k = 0; k < 9; ++k) sum = sum + shapes(at.x)[k % 3] * shapes(at.y)[k / 3] * nodes[k];
    return sum;
  }
};

Polygon complete(const std::vector<std::size_t>& cell, const std::vector<Vec2>& points) {
  const std::size_t sides = cell.size() == 3 || cell.size() == 6 ? 3 : 4;
  Polygon polygon;
  double twice_area = 0;
  for (std::size_t k = 0; k < sides; ++k) {
    const Vec2 from = points[cell[k]];
    const Vec2 to = points[cell[(k + 1) % sides]];
    polygon.corners.push_back(cell[k]);
    polygon.at_corners.push_back(from);
    polygon.at_middles.push_back(cell.size() > sides ? points[cell[sides + k]] : 0.5 * (from + to));
    polygon.at_center = polygon.at_center + 0.5 * polygon.at_middles.back() - 0.25 * from;
    twice_area += cross(from - points[cell[0]], to - points[cell[0]]);
  }
  if (cell.size() == 9) polygon.at_center = points[cell[8]];
  if (twice_area < 0) {
    std::reverse(polygon.corners.begin() + 1, polygon.corners.end());
    std::reverse(polygon.at_corners.begin() + 1, polygon.at_corners.end());
    std::reverse(polygon.at_middles.begin(), polygon.at_middles.end());
  }
  return polygon;
}

/// The points in the plane. Those that coincide are merged: .vtu files often repeat them for each cell, and Gmsh does
/// for surfaces that were drawn apart.
std::vector<Vec2> weld_points(PolygonMesh& mesh) {
  Box box;
  Box heights;
  for (const auto& cell : mesh.cells)
    for (const std::size_t point : cell) {
      if (point >= mesh.points.size()) throw bad_input("a cell refers to a point that the file does not hold.");
      const auto [x, y, z] = mesh.points[point];
      if (!std::isfinite(x + y + z) || std::abs(x) + std::abs(y) > 1e30)
        throw bad_input("a point's coordinates are not finite numbers.");
      box.include({x, y});
      heights.include({z, 0});
    }
  const double reach = 1e-9 * norm(box.size());
  if (!(reach > 0) || heights.size().x > 1e3 * reach)
    throw bad_input("the mesh must be flat and parallel to the x-y plane.");

  std::vector<Vec2> points;
  std::map<std::pair<long, long>, std::size_t> bins;
  const auto weld = [&](std::size_t& point) {
    const Vec2 position{mesh.points.at(point)[0], mesh.points[point][1]};
    const long i = std::lround((position.x - box.low.x) / reach);
    const long j = std::lround((position.y - box.low.y) / reach);
    for (int k = 0; k < 9; ++k)
      if (const auto found = bins.find({i + k % 3 - 1, j + k / 3 - 1}); found != bins.end())
        return void(point = found->second);
    point = bins[{i, j}] = points.size();
    points.push_back(position);
  };
  for (auto& cell : mesh.cells) std::for_each(cell.begin(), cell.end(), weld);
  for (auto& edge : mesh.edges) {
    weld(edge.from);
    weld(edge.to);
  }
  return points;
}

constexpr const char* how_to_join = ". Mesh the surfaces together (in Gmsh: Coherence or BooleanFragments).";

/// Cells that touch without sharing their corners would leave a slit, which a solver takes for a boundary.
void refuse_slits(const std::vector<Edge>& boundary, const std::vector<Vec2>& points) {
  std::multimap<std::size_t, std::size_t> arriving;
  for (const auto& [from, to] : boundary) arriving.emplace(to, from);
  for (const auto& [from, to] : boundary)
    for (auto [entry, end] = arriving.equal_range(from); entry != end; ++entry) {
      const Vec2 back = points[entry->second] - points[from];
      const Vec2 ahead = points[to] - points[from];
      if (std::abs(cross(back, ahead)) < 1e-7 * dot(back, ahead))
        throw bad_input("cells touch without sharing their corners" + near(points[from]) + how_to_join);
    }
}

class Builder {
 public:
  Builder(const std::vector<Vec2>& points, const std::map<Edge, int>& parts, CoarseMesh& mesh)
      : points_(points), parts_(parts), mesh_(mesh) {}

  void add_whole(const Polygon& polygon) {
    const auto& c = polygon.corners;
    add(polygon, {corner(c[0]), corner(c[1]), corner(c[3]), corner(c[2])}, {{{0, 0}, {1, 0}, {0, 1}, {1, 1}}},
        {part(polygon, 3), part(polygon, 1), part(polygon, 0), part(polygon, 2)});
  }

  /// One quadrilateral for each corner.
  void add_cut(const Polygon& polygon) {
    const std::size_t sides = polygon.size();
    const Vec2 center = sides == 3 ? Vec2{1.0 / 3, 1.0 / 3} : Vec2{0.5, 0.5};
    const auto center_vertex = static_cast<unsigned>(mesh_.vertices.size());
    mesh_.vertices.push_back(polygon.position(center));
    for (std::size_t k = 0; k < sides; ++k) {
      const std::size_t before = (k + sides - 1) % sides;
      const Vec2 at = polygon.reference(k);
      add(polygon, {corner(polygon.corners[k]), middle(polygon, k), middle(polygon, before), center_vertex},
          {at, 0.5 * (at + polygon.reference(k + 1)), 0.5 * (at + polygon.reference(before)), center},
          {part(polygon, before), interior, part(polygon, k), interior});
    }
  }

 private:
  unsigned vertex(Edge key, Vec2 position) {
    const auto [entry, is_new] = vertices_.try_emplace(key, static_cast<unsigned>(mesh_.vertices.size()));
    if (is_new) mesh_.vertices.push_back(position);
    return entry->second;
  }
  unsigned corner(std::size_t point) { return vertex({point, point}, points_[point]); }
  unsigned middle(const Polygon& polygon, std::size_t k) {
    return vertex(undirected(polygon.side(k).first, polygon.side(k).second), polygon.at_middles[k]);
  }
  int part(const Polygon& polygon, std::size_t k) const {
    const auto found = parts_.find(polygon.side(k));
    return found == parts_.end() ? interior : found->second;
  }

  /// A quadratic shape over a bilinear piece of its reference cell is biquadratic, so nothing of it is lost.
  void add(const Polygon& polygon, std::array<unsigned, 4> vertices, const std::array<Vec2, 4>& at,
           std::array<int, 4> parts) {
    CoarseCell cell{vertices, {}, parts};
    for (int b = 0; b < 3; ++b)
      for (int a = 0; a < 3; ++a) {
        const double u = a / 2.0;
        const double v = b / 2.0;
        cell.nodes[3 * b + a] =
            polygon.position((1 - v) * ((1 - u) * at[0] + u * at[1]) + v * ((1 - u) * at[2] + u * at[3]));
      }
    mesh_.cells.push_back(cell);

    // A corner may be a straight angle, as Gmsh's recombination leaves some; inside, the area must be positive.
    const auto& node = cell.nodes;
    const double least = 1e-12 * square(norm(node[8] - node[0]) + norm(node[6] - node[2]));
    bool sound = cross(node[8] - node[0], node[6] - node[2]) > least;
    for (const double u : {0.01, 0.5, 0.99})
      for (const double v : {0.01, 0.5, 0.99})
        sound = sound && mesh_.map(mesh_.cells.size() - 1, {u, v}).area() > least;
    if (!sound) throw bad_input("a cell is flat, twisted or not convex" + near(node[4]) + ".");
  }

  const std::vector<Vec2>& points_;
  const std::map<Edge, int>& parts_;
  CoarseMesh& mesh_;
  std::map<Edge, unsigned> vertices_;
};

}  // namespace

CoarseMesh to_quadrilaterals(PolygonMesh polygons, double unit) {
  if (polygons.cells.empty())
    throw bad_input(
        "the mesh has no triangles or quadrilaterals. Once there are physical groups, Gmsh saves only what "
        "is in one: add a Physical Surface.");
  const std::vector<Vec2> points = weld_points(polygons);

  std::vector<Polygon> cells;
  std::set<std::vector<std::size_t>> seen;  // format 2.2 repeats a cell for each of its physical groups
  std::set<Edge> sides;
  for (const auto& cell : polygons.cells) {
    Polygon polygon = complete(cell, points);
    std::vector<std::size_t> sorted = polygon.corners;
    std::sort(sorted.begin(), sorted.end());
    if (!seen.insert(sorted).second) continue;
    for (std::size_t k = 0; k < polygon.size(); ++k)
      if (!sides.insert(polygon.side(k)).second) throw bad_input("cells overlap" + near(polygon.at_middles[k]) + ".");
    cells.push_back(std::move(polygon));
  }

  std::map<Edge, std::set<std::string>> names;
  for (const auto& edge : polygons.edges) names[undirected(edge.from, edge.to)].insert(edge.name);
  CoarseMesh mesh;
  std::vector<Edge> boundary;
  std::map<Edge, int> parts;
  for (const auto& [from, to] : sides) {
    if (sides.count({to, from}) > 0) continue;
    const auto& named = names[undirected(from, to)];
    boundary.emplace_back(from, to);
    parts[{from, to}] = mesh.part_named({named.begin(), named.end()});
  }

  const bool cut = std::any_of(cells.begin(), cells.end(), [](const Polygon& cell) { return cell.size() == 3; });
  Builder builder(points, parts, mesh);
  for (const Polygon& cell : cells) cut ? builder.add_cut(cell) : builder.add_whole(cell);
  if (const auto place = find_overlap(mesh))
    throw bad_input(
        "cells overlap" + near(*place) +
        ". Cut the surfaces with each other (in Gmsh: BooleanDifference for a hole, else BooleanFragments).");
  refuse_slits(boundary, points);
  constexpr double hairline = 2e-4;  // of the mesh's size: 14 um on a square pad of 50 mm
  if (const auto place = find_seam(mesh, hairline))
    throw bad_input("parts touch, or have a hairline gap, but share no nodes" + near(*place) + how_to_join);
  for (Vec2& vertex : mesh.vertices) vertex = unit * vertex;
  for (CoarseCell& cell : mesh.cells)
    for (Vec2& node : cell.nodes) node = unit * node;
  return mesh;
}

}  // namespace tribofem
