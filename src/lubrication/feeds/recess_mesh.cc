#include "lubrication/feeds/recess_mesh.h"

#include <algorithm>
#include <map>

#include "core/errors.h"
#include "lubrication/feeds/feed.h"
#include "lubrication/refinement/refinement.h"

namespace tribofem {
namespace {

/// A narrower land, over the recess's own size, is taken for none.
constexpr double least_land = 1e-3;

/// A parabola through three points of an arc of the angle a leaves it by a^4 / 512 of the radius, and the cell in the
/// middle of a square's side spans a = 2 / cells.
double error_of_rim(int cells) { return std::pow(2.0 / cells, 4) / 512; }

int cells_along_side(const Accuracy& accuracy) {
  int cells = 6;
  while (error_of_rim(cells) > 0.1 * accuracy.tolerance.value_or(2e-4) && cells < 160) cells += 2;
  return cells;
}

/// What is cut out of a grid for a recess, in the grid's coordinates.
struct Cut {
  Vec2 center;
  Vec2 half;
  double radius;  ///< of a round recess within it, or 0
};

Vec2 offset_of(Vec2 point, const Cut& cut, const FaceAxes& axes) {
  return {point.x - cut.center.x, std::remainder(point.y - cut.center.y, axes.period)};
}

/// By how many times the cut could grow before it meets the face's edge, or another cut that grows alike.
double room_around(const std::vector<Cut>& cuts, std::size_t index, const Box& face, const FaceAxes& axes) {
  const auto& [center, half, radius] = cuts[index];
  double room = std::min(center.x - face.low.x, face.high.x - center.x) / half.x;
  if (!std::isfinite(axes.period))
    room = std::min(room, std::min(center.y - face.low.y, face.high.y - center.y) / half.y);
  else if (radius > 0 || std::abs(2 * half.y / axes.period - 1) > 1e-9)  // it is no groove all round
    room = std::min(room, axes.period / (2 * half.y));
  if (!(room > 1 + least_land))
    throw bad_input("recess " + std::to_string(index + 1) + " reaches the edge of its face: it needs a land all round.",
                    "recess");
  for (std::size_t other = 0; other < cuts.size(); ++other) {
    const Vec2 apart = offset_of(cuts[other].center, cuts[index], axes);
    const Vec2 both = half + cuts[other].half;
    if (other != index) room = std::min(room, std::max(std::abs(apart.x) / both.x, std::abs(apart.y) / both.y));
    if (!(room > 1 + least_land))
      throw bad_input("recesses " + std::to_string(index + 1) + " and " + std::to_string(other + 1) + " overlap" +
                          (radius + cuts[other].radius > 0 ? ", or the squares around them do." : "."),
                      "recess");
  }
  return room;
}

std::vector<Cut> cuts_of(const std::vector<Recess>& recesses, const Box& face, Chart chart, const FaceAxes& axes) {
  std::vector<Cut> cuts;
  for (const Recess& recess : recesses) {
    const double radius = recess.diameter / 2;
    if (!(radius > 0 || (recess.length > 0 && recess.width > 0)))
      throw bad_input("recess " + std::to_string(cuts.size() + 1) + " needs a diameter, or both of its sides.",
                      "recess");
    const double round_half = chart == Chart::polar ? std::asin(std::min(radius / recess.across, 1.0)) : radius;
    const Vec2 center{axes.radius * recess.along, recess.across};
    const Vec2 half = radius > 0 ? Vec2{round_half, radius} : 0.5 * Vec2{axes.radius * recess.length, recess.width};
    cuts.push_back(axes.slides_along_u ? Cut{center, half, radius}
                                       : Cut{{center.y, center.x}, {half.y, half.x}, radius});
  }
  std::vector<Cut> widened = cuts;
  for (std::size_t k = 0; k < cuts.size(); ++k)
    if (const double room = room_around(cuts, k, face, axes); cuts[k].radius > 0)
      widened[k].half = std::min(1.5, (1 + room) / 2) * cuts[k].half;
  return widened;
}

/// The corners of a side, in the order that has the cell on their right, and the places of its three nodes.
constexpr std::array<std::array<int, 2>, 4> side_corners{{{0, 2}, {3, 1}, {1, 0}, {2, 3}}};
constexpr std::array<std::array<int, 3>, 4> side_nodes{{{0, 3, 6}, {8, 5, 2}, {2, 1, 0}, {6, 7, 8}}};

/// Fills the space between a square hole and the circle within it by one layer of cells.
void line_with_circle(CoarseMesh& mesh, int part, const Cut& cut, const FaceAxes& axes) {
  const bool is_polar = mesh.chart == Chart::polar;
  const auto on_circle = [&](Vec2 offset) {
    if (!is_polar) return cut.center + cut.radius / norm(offset) * offset;
    const Vec2 middle{cut.center.x, 0};
    const Vec2 ray = (cut.center.x + offset.x) * direction(offset.y) - middle;
    const Vec2 point = middle + cut.radius / norm(ray) * ray;
    return Vec2{norm(point), cut.center.y + std::atan2(point.y, point.x)};
  };
  std::vector<CoarseCell> layer;
  Vec2 vertex_sum;
  for (CoarseCell& outer : mesh.cells)
    for (int side = 0; side < 4; ++side) {
      if (outer.parts[side] != part) continue;
      outer.parts[side] = interior;
      CoarseCell& cell = layer.emplace_back(CoarseCell{{}, {}, {interior, interior, interior, part}});
      for (const int end : {0, 1}) cell.vertices[end] = outer.vertices[side_corners[side][end]];
      vertex_sum = vertex_sum + mesh.vertices[cell.vertices[0]];
      for (int a = 0; a < 3; ++a) {
        const Vec2 offset = offset_of(outer.nodes[side_nodes[side][a]], cut, axes);
        cell.nodes[a] = cut.center + offset;
        cell.nodes[6 + a] = on_circle(offset);
      }
      // A biquadratic side is nearest to an arc if its middle node halves that.
      const Vec2 chord_middle = 0.5 * (cell.nodes[6] + cell.nodes[8]);
      cell.nodes[7] = on_circle(chord_middle - cut.center);
      for (int a = 0; a < 3; ++a) cell.nodes[3 + a] = 0.5 * (cell.nodes[a] + cell.nodes[6 + a]);
      const Vec2 turns = outer.nodes[side_nodes[side][1]] - cell.nodes[1];  // on a ring, it must lie by its neighbor
      for (Vec2& node : cell.nodes) node = node + turns;
    }
  const Vec2 middle = 1 / static_cast<double>(layer.size()) * vertex_sum;
  std::map<unsigned, unsigned> inner_of;
  for (CoarseCell& cell : layer)
    for (const int end : {0, 1}) {
      const auto [inner, is_new] = inner_of.emplace(cell.vertices[end], mesh.vertices.size());
      if (is_new) mesh.vertices.push_back(middle + 0.9 * (mesh.vertices[cell.vertices[end]] - middle));
      cell.vertices[2 + end] = inner->second;
    }
  mesh.cells.insert(mesh.cells.end(), layer.begin(), layer.end());
}

}  // namespace

std::array<std::vector<double>, 2> recess_lines(const std::vector<Recess>& recesses, const Box& face, Chart chart,
                                                FaceAxes axes, const Accuracy& accuracy) {
  std::array<std::vector<double>, 2> lines;
  for (const auto& [center, half, radius] : cuts_of(recesses, face, chart, axes))
    for (const double share : even_lines(-1, 1, radius > 0 ? cells_along_side(accuracy) : 1)) {
      const Vec2 at = center + share * half;
      const double turns = std::floor((at.y - face.low.y) / axes.period);
      lines[0].push_back(at.x);
      lines[1].push_back(turns == 0 ? at.y : at.y - turns * axes.period);
    }
  return lines;
}

void note_rims(const std::vector<Recess>& recesses, const Accuracy& accuracy, FilmDomain& domain) {
  const auto has_corners = [](const Recess& recess) { return recess.diameter == 0; };
  const auto is_lined = [](const Recess& recess) { return recess.diameter > 0 && recess.edge.empty(); };
  domain.has_inner_corners = std::any_of(recesses.begin(), recesses.end(), has_corners);
  if (std::any_of(recesses.begin(), recesses.end(), is_lined))
    domain.outline_error += error_of_rim(cells_along_side(accuracy));
}

CoarseMesh make_mesh(Grid grid, const std::vector<Recess>& recesses, FaceAxes axes) {
  if (recesses.empty()) return make_mesh(grid);
  const Box face{{grid.u_lines.front(), grid.v_lines.front()}, {grid.u_lines.back(), grid.v_lines.back()}};
  const std::vector<Cut> cuts = cuts_of(recesses, face, grid.chart, axes);
  grid.hole_at = [&, other_holes = grid.hole_at](Vec2 at) {
    for (std::size_t k = 0; k < cuts.size(); ++k)
      if (const Vec2 offset = offset_of(at, cuts[k], axes);
          std::abs(offset.x) < cuts[k].half.x && std::abs(offset.y) < cuts[k].half.y)
        return rim_name(k);
    return other_holes ? other_holes(at) : "";
  };
  CoarseMesh mesh = make_mesh(grid);
  for (std::size_t k = 0; k < cuts.size(); ++k)
    if (cuts[k].radius > 0) line_with_circle(mesh, mesh.part_named({rim_name(k)}), cuts[k], axes);
  return mesh;
}

// Straight spokes join the recess's rim to the pad's, and the cells grow along them as the pressure's logarithm would.
CoarseMesh round_pad_with(std::vector<Recess>& recesses, double diameter) {
  if (recesses.size() != 1 || !recesses[0].edge.empty())
    throw bad_input("a round pad takes one recess, by its size. For more, give the pad as a mesh file.", "recess");
  Recess& recess = recesses[0];
  recess.edge = rim_name(0);
  const Vec2 middle{diameter / 2, 0};
  const Vec2 center{recess.along, recess.across};
  const auto inner = [&](double angle) {
    if (recess.diameter > 0) return center + recess.diameter / 2 * direction(angle);
    const Vec2 side = direction(pi / 2 * std::round(angle / (pi / 2)));
    const Vec2 on_square = side + std::remainder(angle, pi / 2) / (pi / 4) * Vec2{-side.y, side.x};
    return center + 0.5 * Vec2{recess.length * on_square.x, recess.width * on_square.y};
  };
  const double size = recess.diameter > 0 ? recess.diameter : std::min(recess.length, recess.width);
  if (!(size > 0)) throw bad_input("a recess needs a diameter, or a length and a width.", "recess");
  const double growth = std::max(std::log(diameter / size), 0.1);
  CoarseMesh mesh = make_mesh({even_lines(0.0, 1.0, static_cast<int>(std::ceil(3 * growth))),
                               even_lines(0, 2 * pi, 64),
                               {rim_name(0), "edge"},
                               Chart::cartesian,
                               true});
  for (CoarseCell& cell : mesh.cells) {
    for (Vec2& node : cell.nodes) {
      const Vec2 start = inner(node.y);
      if (!(norm(start - middle) < (1 - least_land) * diameter / 2))
        throw bad_input("the recess reaches the edge of the pad: it needs a land all round.", "recess");
      node = start +
             std::expm1(growth * node.x) / std::expm1(growth) * (middle + diameter / 2 * direction(node.y) - start);
    }
    for (int k = 0; k < 4; ++k) mesh.vertices[cell.vertices[k]] = cell.nodes[6 * (k / 2) + 2 * (k % 2)];
  }
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (const double v : {0.0, 1.0})
      if (!(mesh.map(cell, {0, v}).area() > 0))
        throw bad_input("this recess is too far off the middle of a round pad. Give the pad as a mesh file.", "recess");
  return mesh;
}

}  // namespace tribofem
