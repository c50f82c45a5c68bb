#include "fem/element_space.h"

#include "fem/tensor_kernels.h"

namespace tribofem {

int ElementSpace::node_on(const BoundaryFace& face, int k) const {
  const int across = face.side % 2 * degree;
  return nodes_of(face.cell)[face.side < 2 ? k * (degree + 1) + across : across * (degree + 1) + k];
}

MappedPoint ElementSpace::map(int cell, Vec2 reference) const {
  const Patch& patch = cells[cell];
  const Vec2 sides = patch.sides();
  const MappedPoint point =
      coarse->map(patch.coarse_cell, patch.corner + Vec2{sides.x * reference.x, sides.y * reference.y});
  return {point.position, sides.x * point.along_u, sides.y * point.along_v};
}

std::vector<Vec2> ElementSpace::node_positions() const {
  std::vector<Vec2> positions(node_count());
  for (int cell = 0; cell < cell_count(); ++cell)
    for (int k = 0; k < nodes_per_cell(); ++k) positions[nodes_of(cell)[k]] = map(cell, node_reference(k)).position;
  return positions;
}

const std::vector<ElementSpace::GaussPoint>& ElementSpace::gauss_points() const {
  if (!gauss_points_.empty()) return gauss_points_;
  const LineBasis& line = basis();
  gauss_points_.reserve(cell_nodes.size());
  for (int cell = 0; cell < cell_count(); ++cell)
    for (int b = 0; b < line.size; ++b)
      for (int a = 0; a < line.size; ++a) {
        const MappedPoint point = map(cell, {line.points[a], line.points[b]});
        gauss_points_.push_back({point.position, line.weights[a] * line.weights[b] * point.area(), point.gradient(1, 0),
                                 point.gradient(0, 1)});
      }
  return gauss_points_;
}

const ElementSpace::GaussPoint* ElementSpace::gauss_points(int cell) const {
  constexpr std::size_t most_stored = 200'000;
  if (cell == cell_of_points_) return cell_points_.data();
  if (cell_of_points_ < 0 && (!gauss_points_.empty() || cell_nodes.size() <= most_stored || !coarse->is_affine()))
    return &gauss_points()[static_cast<std::size_t>(cell) * nodes_per_cell()];

  const LineBasis& line = basis();
  const MappedPoint origin = map(cell, {0, 0});
  const double area = origin.area();
  const Vec2 grad_u = origin.gradient(1, 0);
  const Vec2 grad_v = origin.gradient(0, 1);
  for (int b = 0; b < line.size; ++b)
    for (int a = 0; a < line.size; ++a)
      cell_points_[b * line.size + a] = {
          origin.position + line.points[a] * origin.along_u + line.points[b] * origin.along_v,
          line.weights[a] * line.weights[b] * area, grad_u, grad_v};
  cell_of_points_ = cell;
  return cell_points_.data();
}

void ElementSpace::distribute(Nodal& function) const {
  exchange->copy_to_ghosts(function.data());
  for (const auto& [node, masters] : hanging) {
    function[node] = 0;
    for (const Share& master : masters) function[node] += master.weight * function[master.node];
  }
}

void ElementSpace::condense(Nodal& contributions) const {
  for (const auto& [node, masters] : hanging) {
    for (const Share& master : masters) contributions[master.node] += master.weight * contributions[node];
    contributions[node] = 0;
  }
  exchange->add_to_owners(contributions.data());
}

void ElementSpace::agree_on_max(Nodal& values) const {
  exchange->max_to_owners(values.data());
  exchange->copy_to_ghosts(values.data());
}

void ElementSpace::evaluate(int cell, const Nodal& function, CellValues& at_points) const {
  const GaussPoint* points = gauss_points(cell);
  tensor::with_size(degree + 1, [&](auto size) {
    constexpr int n = size;
    const auto at = tensor::evaluate<n>(basis(), function.data(), nodes_of(cell));
    for (int q = 0; q < n * n; ++q)
      at_points[q] = {at.value[q], at.du[q] * points[q].grad_u + at.dv[q] * points[q].grad_v};
  });
}

PointValue ElementSpace::evaluate(int cell, const Nodal& function, Vec2 reference) const {
  const LineBasis& line = basis();
  const LineValues value_u = line.values_at(reference.x);
  const LineValues slope_u = line.slopes_at(reference.x);
  const LineValues value_v = line.values_at(reference.y);
  const LineValues slope_v = line.slopes_at(reference.y);
  const int* node = nodes_of(cell);
  double value = 0;
  double du = 0;
  double dv = 0;
  for (int j = 0; j < line.size; ++j)
    for (int i = 0; i < line.size; ++i, ++node) {
      value += function[*node] * value_u[i] * value_v[j];
      du += function[*node] * slope_u[i] * value_v[j];
      dv += function[*node] * value_u[i] * slope_v[j];
    }
  return {value, map(cell, reference).gradient(du, dv)};
}

void ElementSpace::integrate(int cell, const CellValues& at_points, Nodal& contributions) const {
  const GaussPoint* points = gauss_points(cell);
  tensor::with_size(degree + 1, [&](auto size) {
    constexpr int n = size;
    tensor::AtPoints<n> weighted;
    for (int q = 0; q < n * n; ++q) {
      weighted.value[q] = points[q].weight * at_points[q].value;
      weighted.du[q] = points[q].weight * dot(at_points[q].gradient, points[q].grad_u);
      weighted.dv[q] = points[q].weight * dot(at_points[q].gradient, points[q].grad_v);
    }
    tensor::integrate<n>(basis(), weighted, contributions.data(), nodes_of(cell));
  });
}

}  // namespace tribofem
