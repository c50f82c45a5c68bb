#include "clutch/wear/grooves.h"

#include <algorithm>

#include "core/errors.h"
#include "core/text.h"
#include "mesh/generators.h"

namespace tribofem {
namespace {

/// A side of a waffle's land.
struct Edge {
  Vec2 from;
  Vec2 to;
  bool is_arc;

  Vec2 at(double share) const {
    const Vec2 on_chord = from + share * (to - from);
    return is_arc ? norm(from) / norm(on_chord) * on_chord : on_chord;
  }
};

/// The part of a square in the first quadrant that lies on the ring, counterclockwise. There the radius only rises or
/// only falls along each side, so each has one piece at most, and arcs join those.
std::vector<Edge> clipped(const GroovedRing& ring, Vec2 low, Vec2 high) {
  const std::array<Vec2, 5> corners{low, {high.x, low.y}, high, {low.x, high.y}, low};
  const double negligible = 1e-3 * (high.x - low.x);
  std::vector<Edge> sides;
  for (int side = 0; side < 4; ++side) {
    const auto onto_ring = [&](Vec2 at) {
      const double radius = std::clamp(norm(at), ring.inner_radius, ring.outer_radius);
      const auto leg = [&](double other) { return std::sqrt(std::max(square(radius) - square(other), 0.0)); };
      return side % 2 == 0 ? Vec2{std::clamp(leg(at.y), low.x, high.x), at.y}
                           : Vec2{at.x, std::clamp(leg(at.x), low.y, high.y)};
    };
    const Edge piece{onto_ring(corners[side]), onto_ring(corners[side + 1]), false};
    if (norm(piece.to - piece.from) > negligible) sides.push_back(piece);
  }
  std::vector<Edge> edges;
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const Vec2 next = sides[(k + 1) % sides.size()].from;
    const bool meets = norm(next - sides[k].to) <= 2 * negligible;
    edges.push_back({sides[k].from, meets ? next : sides[k].to, false});
    if (!meets) edges.push_back({sides[k].to, next, true});
  }
  return edges;
}

/// A cell at each corner, which reaches to the middles of its two edges and to the center.
CoarseMesh land_of(const std::vector<Edge>& edges) {
  const auto count = static_cast<unsigned>(edges.size());
  CoarseMesh land;
  Vec2 center;
  for (const Edge& edge : edges) {
    land.vertices.insert(land.vertices.end(), {edge.from, edge.at(0.5)});
    center = center + 1.0 / count * edge.at(0.5);
  }
  land.vertices.push_back(center);
  for (unsigned k = 0; k < count; ++k) {
    const unsigned before = (k + count - 1) % count;
    const Edge& along_u = edges[k];
    const Edge& along_v = edges[before];
    std::array<Vec2, 9> at{along_u.from,
                           along_u.at(0.25),
                           along_u.at(0.5),
                           along_v.at(0.75),
                           {},
                           0.5 * (along_u.at(0.5) + center),
                           along_v.at(0.5),
                           0.5 * (along_v.at(0.5) + center),
                           center};
    at[4] = 0.5 * (at[1] + at[3] + at[5] + at[7]) - 0.25 * (at[0] + at[2] + at[6] + at[8]);
    land.cells.push_back({{2 * k, 2 * k + 1, 2 * before + 1, 2 * count}, at, {0, interior, 0, interior}});
  }
  return land;
}

/// A crumb or a sliver at a rim, which would break off.
bool is_crumb(const CoarseMesh& land, double whole_area) {
  for (std::size_t cell = 0; cell < land.cells.size(); ++cell)
    for (const Vec2 corner : {Vec2{0, 0}, Vec2{1, 0}, Vec2{0, 1}, Vec2{1, 1}})
      if (!(land.map(cell, corner).area() > 0)) return true;
  return land.area() < 0.02 * whole_area;
}

void add_turned(CoarseMesh land, double angle, CoarseMesh& mesh) {
  for (CoarseCell& cell : land.cells) {
    for (unsigned& vertex : cell.vertices) vertex += mesh.vertices.size();
    for (Vec2& node : cell.nodes) node = turned(node, angle);
    mesh.cells.push_back(cell);
  }
  for (const Vec2 vertex : land.vertices) mesh.vertices.push_back(turned(vertex, angle));
}

CoarseMesh waffle_mesh(const GroovedRing& ring, int quadrants) {
  CoarseMesh mesh;
  mesh.part_named({"groove"});
  const double side = ring.waffle_pitch - ring.groove_width;
  const int count = static_cast<int>(ring.outer_radius / ring.waffle_pitch) + 1;
  for (int k = 0; k < count * count; ++k) {
    const std::div_t place = std::div(k, count);
    const Vec2 low =
        ring.waffle_pitch * Vec2{1.0 * place.rem, 1.0 * place.quot} + 0.5 * Vec2{ring.groove_width, ring.groove_width};
    const std::vector<Edge> edges = clipped(ring, low, low + Vec2{side, side});
    if (edges.size() < 3) continue;
    const CoarseMesh land = land_of(edges);
    if (is_crumb(land, side * std::min(side, ring.outer_radius - ring.inner_radius))) continue;
    for (int quadrant = 0; quadrant < quadrants; ++quadrant) add_turned(land, quadrant * pi / 2, mesh);
  }
  return mesh;
}

double groove_angle_at(const GroovedRing& ring, double radius) {
  return ring.groove_angle +
         2 * std::asin(std::min(ring.groove_width / (2 * radius * std::cos(ring.spiral_angle)), 1.0));
}

}  // namespace

void check_grooves(const GroovedRing& ring) {
  if (ring.waffle_pitch > 0) {
    if (ring.groove_width >= 0.9 * ring.waffle_pitch)
      throw bad_input("the grooves of a waffle must be narrower than their pitch.", "groove width");
    if (ring.waffle_pitch > ring.inner_radius || ring.waffle_pitch < ring.outer_radius / 100)
      throw bad_input(
          "a waffle's pitch must lie between " + to_text(ring.outer_radius / 100) + " m and the inner radius.",
          "pitch");
  } else if (ring.grooves > 0 &&
             groove_angle_at(ring, ring.inner_radius) >= 0.99 * std::min(2 * pi / ring.grooves, pi)) {
    throw bad_input("the grooves leave no lining at the inner edge.", "groove width");
  }
}

CoarseMesh sector_mesh(const GroovedRing& ring, int sectors, const std::vector<double>& radii,
                       const std::vector<double>& shares) {
  if (ring.waffle_pitch > 0) return waffle_mesh(ring, 4 / sectors);
  // v runs over a land from 2 k to 2 k + 1, and then over its groove. It becomes the angle afterward.
  Grid grid{radii, {}, {"inner", "outer", "groove", "groove"}, Chart::polar, ring.is_plain()};
  for (int land = 0; land < std::max(ring.grooves / sectors, 1); ++land)
    for (const double share : shares) grid.v_lines.push_back(2 * land + share);
  grid.hole_at = [](Vec2 center) { return static_cast<int>(center.y) % 2 == 1 ? "groove" : ""; };
  CoarseMesh mesh = make_mesh(grid);
  const double pitch = 2 * pi / (ring.is_plain() ? sectors : ring.grooves);
  for (CoarseCell& cell : mesh.cells) {
    const double land = std::floor(cell.nodes[4].y / 2);
    for (Vec2& node : cell.nodes)
      node.y = land * pitch + std::tan(ring.spiral_angle) * std::log(node.x / ring.inner_radius) +
               (pitch - groove_angle_at(ring, node.x)) * (node.y - 2 * land - 0.5);
  }
  return mesh;
}

}  // namespace tribofem
