#include "clutch/wear/face.h"

#include "core/errors.h"
#include "core/foresee.h"
#include "core/text.h"
#include "mesh/generators.h"

namespace tribofem {

CoarseMesh annulus_mesh(const Annulus& annulus, int across, int around) {
  return annulus_mesh(annulus, across, around, 0, std::numeric_limits<std::size_t>::max()).coarse;
}

FixedMesh annulus_mesh(const Annulus& annulus, int across, int around, int splits, std::size_t most_blocks) {
  Grid grid{even_lines(0, 1, across),
            even_lines(0, annulus.angle, around),
            {"inner", "outer", "groove", "groove"},
            Chart::polar};
  for (double& line : grid.u_lines)
    line = annulus.inner_radius * std::pow(annulus.outer_radius / annulus.inner_radius, line);
  grid.closed_in_v = annulus.grooves == 0 && annulus.is_ring();
  std::array<std::vector<double>, 2> breaks;
  for (const int quarters : {1, 2, 3})
    breaks[0].push_back(grid.u_lines[across * quarters / 4]);  // the rings still widen
  if (annulus.grooves == 0) return fixed_mesh(grid, splits, breaks, most_blocks);

  // v counts the cells of a pad and then one for its groove; it becomes the angle afterward.
  const int pads = annulus.pads();
  const int per_pad = (around + pads - 1) / pads;
  const int lines = pads * (per_pad + 1) - 1;
  grid.v_lines = even_lines(0, lines, lines);
  grid.hole_at = [&](Vec2 center) { return static_cast<int>(center.y) % (per_pad + 1) == per_pad ? "groove" : ""; };
  for (int groove = per_pad; groove < lines; groove += per_pad + 1)
    breaks[1].insert(breaks[1].end(), {grid.v_lines[groove], grid.v_lines[groove + 1]});
  FixedMesh mesh = fixed_mesh(grid, splits, breaks, most_blocks);
  const double pitch = annulus.angle / pads;
  for (CoarseCell& cell : mesh.coarse.cells) {
    const double pad = std::floor(cell.nodes[4].y / (per_pad + 1));
    for (Vec2& node : cell.nodes) {
      const double groove = 2 * std::asin(annulus.groove_width / (2 * node.x));
      const double share = (node.y - pad * (per_pad + 1)) / per_pad;
      const double from = pad * pitch + (pad > 0 ? groove / 2 : 0);
      const double to = (pad + 1) * pitch - (pad < pads - 1 ? groove / 2 : 0);
      node.y = annulus.is_ring() ? pad * pitch + (pitch - groove) * (share - 0.5) : from + (to - from) * share;
    }
  }
  return mesh;
}

CoarseMesh face_outline(const WearModel& model) {
  const auto* annulus = std::get_if<Annulus>(&model.face);
  return annulus != nullptr ? annulus_mesh(*annulus, 8, 48) : std::get<CoarseMesh>(model.face);
}

double gap_at(const PlaneFunction& gap, Vec2 point) {
  const double value = gap(point);
  if (std::isfinite(value)) return value;
  throw bad_input("the gap is not a finite number at x = " + to_text(point.x) + " m, y = " + to_text(point.y) + " m.",
                  "gap");
}

FaceNodes::FaceNodes(std::shared_ptr<const ElementSpace> elements, std::optional<Vec2> force_point)
    : space(std::move(elements)), area(space->node_count()), tilts(force_point.has_value()) {
  invariant(space->hanging.empty(), "contact and wear hold node by node only on a uniformly refined face");
  const LineBasis& line = space->basis();
  const LineValues& weights = line.lobatto_weights;
  const int n = line.size;
  // The cells around a node place it differently by round-off. The largest value is the same on any number of ranks.
  Nodal x(size(), -infinity);
  Nodal y(size(), -infinity);
  for (int cell = 0; cell < space->cell_count(); ++cell) {
    const int* nodes = space->nodes_of(cell);
    std::array<double, max_cell_nodes> stretch{};
    for (int k = 0; k < n * n; ++k) {
      const MappedPoint point = space->map(cell, space->node_reference(k));
      x[nodes[k]] = std::max(x[nodes[k]], point.position.x);
      y[nodes[k]] = std::max(y[nodes[k]], point.position.y);
      stretch[k] = std::abs(point.area());
      area[nodes[k]] += weights[k % n] * weights[k / n] * stretch[k];
    }
    for (int j = 0; j + 1 < n; ++j)
      for (int i = 0, k = j * n; i + 1 < n; ++i, ++k) {
        tiles_.push_back({nodes[k], nodes[k + 1], nodes[k + n + 1], nodes[k + n]});
        tile_areas_.push_back((line.nodes[i + 1] - line.nodes[i]) * (line.nodes[j + 1] - line.nodes[j]) *
                              (stretch[k] + stretch[k + n + 1]) / 2);
      }
  }
  space->agree_on_max(x);
  space->agree_on_max(y);

  for (std::size_t i = 0; i < size(); ++i) {
    position.push_back({x[i], y[i]});
    radius.push_back(norm(position[i]));
    if (force_point) levers.push_back(position[i] - *force_point);
  }
  smallest_radius = smallest_of(comm(), radius);
  largest_radius = largest_of(comm(), radius);
  total_area = integral([](std::size_t) { return 1.0; });
}

Nodal FaceNodes::sample(const PlaneFunction& gap) const {
  Nodal values(size());
  collectively(comm(), [&] {
    if (gap) for_each_foreseen(size(), [&](std::size_t i) { values[i] = gap_at(gap, position[i]); });
  });
  return values;
}

double FaceNodes::positive_share(const Nodal& function) const {
  std::vector<double> sums(2);
  for (std::size_t tile = 0; tile < tiles_.size(); ++tile) {
    double positive = 0;
    double both = 0;
    for (const int node : tiles_[tile]) {
      positive += std::max(function[node], 0.0);
      both += std::abs(function[node]);
    }
    if (positive > 0) sums[0] += tile_areas_[tile] * (positive / both);
    sums[1] += tile_areas_[tile];
  }
  sum_over(comm(), sums);
  return sums[0] / sums[1];
}

// The coarse cell, then the quadrant at each refinement or the place in a block: the order in which a rank holds its
// cells.
std::vector<std::uint64_t> FaceNodes::cell_keys() const {
  std::vector<std::uint64_t> keys;
  keys.reserve(space->cells.size());
  for (const Patch& patch : space->cells) {
    if (space->coarse->block_splits > 0) {
      const bool is_first = patch.corner.x == 0 && patch.corner.y == 0;
      keys.push_back(is_first ? std::uint64_t{patch.coarse_cell} << 32U : keys.back() + 1);
      continue;
    }
    const auto column = static_cast<std::uint64_t>(patch.corner.x / patch.size);
    const auto row = static_cast<std::uint64_t>(patch.corner.y / patch.size);
    std::uint64_t key = patch.coarse_cell;
    for (auto bit = static_cast<std::uint64_t>(0.5 / patch.size); bit > 0; bit /= 2)
      key = 4 * key + 2 * (row / bit % 2) + column / bit % 2;
    keys.push_back(key);
  }
  return keys;
}

FieldPiece FaceNodes::draw(std::vector<Field> nodal_fields) const {
  FieldPiece piece;
  piece.points.reserve(3 * size());
  piece.cells.reserve(4 * tiles_.size());
  for (const Vec2 point : position) piece.points.insert(piece.points.end(), {point.x, point.y, 0.0});
  for (const auto& tile : tiles_) piece.cells.insert(piece.cells.end(), tile.begin(), tile.end());
  piece.fields = std::move(nodal_fields);
  return piece;
}

}  // namespace tribofem
