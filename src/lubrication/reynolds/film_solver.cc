#include "lubrication/reynolds/film_solver.h"

#include <set>

#include "core/parallel.h"
#include "fem/probing.h"

namespace tribofem {

double FilmSolver::separation_at(int cell, Vec2 reference) const {
  return film().thickness(space_->map(cell, just_inside(reference)).position) +
         (is_displaced() ? space_->evaluate(cell, equation.displacement, reference).value : 0);
}

std::vector<double> FilmSolver::gaps_at(const std::vector<Vec2>& points) const {
  std::vector<double> gaps =
      is_displaced() ? values_at(*space_, equation.displacement, points) : std::vector<double>(points.size());
  for (std::size_t k = 0; k < gaps.size(); ++k)
    if (!std::isnan(gaps[k])) gaps[k] = film().gap(film().thickness(points[k]) + gaps[k]);
  return gaps;
}

/// It searches the few cells whose Gauss points, carried on to their sides, promise the least.
Minimum FilmSolver::narrowest(const std::function<bool(Vec2)>& wanted) const {
  const std::vector<double>& separations = equation.separations.empty() ? equation.thickness : equation.separations;
  std::vector<std::pair<double, int>> hopes;
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    if (wanted && !wanted(space_->map(cell, {0.5, 0.5}).position)) continue;
    const auto first = separations.begin() + static_cast<std::ptrdiff_t>(cell) * space_->nodes_per_cell();
    const auto [least, most] = std::minmax_element(first, first + space_->nodes_per_cell());
    hopes.emplace_back(*least, cell);
    hopes.emplace_back(*least - (*most - *least) / square(space_->degree + 1), cell);
  }
  std::sort(hopes.begin(), hopes.end());
  std::set<int> cells;
  for (std::size_t k = 0; k < hopes.size() && cells.size() < 8; ++k) cells.insert(hopes[k].second);
  Peak deepest{-infinity, {}};
  for (const int cell : cells) {
    const auto separation = [&](Vec2 reference) { return separation_at(cell, reference); };
    const Box unit{{0, 0}, {1, 1}};
    const Lattice lattice(separation, unit, space_->degree, space_->degree);
    const Minimum bottom = descend(separation, lattice.lowest().place, 0.5 * lattice.spacing(), unit, 1e-3);
    if (-bottom.value > deepest.value) deepest = {-bottom.value, space_->map(cell, bottom.place).position};
  }
  share_largest(space_->comm, deepest);
  return {deepest.place, film().gap(-deepest.value)};
}

FilmPoint FilmSolver::at(int cell, Vec2 reference) const {
  const Vec2 position = space_->map(cell, reference).position;
  const auto [value, gradient] = space_->evaluate(cell, pressure(), reference);
  const double separation = separation_at(cell, reference);
  const double share_of_void =
      cavitation.transport() != nullptr ? space_->evaluate(cell, cavitation.shown_voids(), reference).value : 0;
  return {{position, 0, cell, reference, value, gradient},
          film().gap(separation),
          std::clamp(1 - share_of_void, 0.0, 1.0),
          film().runner.at(position),
          &film(),
          film().contact_pressure(separation)};
}

void FilmSolver::foresee_gauss_points(const std::function<void(const FilmPoint&)>& visit) const {
  std::vector<FilmPoint> points;
  foresee(equation.thickness.size(), [&](std::size_t q) {
    if (points.empty()) for_gauss_points([&](const FilmPoint& at, double) { points.push_back(at); });
    visit(points[q]);
  });
}

std::vector<double> FilmSolver::flows_out_of(const std::vector<bool>& evaluated) const {
  // A node's reaction is the flow out through the edges around it, weighted by its shape function. The faces that are
  // evaluated take their own flow first, and all share the remainder by length.
  Nodal remainder = cavitation.reactions();
  for (int node = 0; node < space_->owned_nodes; ++node) {
    if (cavitation.is_cavitated(node)) remainder[node] = 0;
    if (!equation.offered.empty()) remainder[node] -= equation.offered[node];
  }
  const LineBasis& line = space_->basis();
  const auto& faces = space_->boundary;
  const auto flow_at = [&](std::size_t face, int q) {
    return at(faces[face].cell, on_side(faces[face].side, line.points[q])).flow();
  };
  foresee(faces.size() * line.size, [&](std::size_t k) { flow_at(k / line.size, static_cast<int>(k % line.size)); });
  std::vector<double> flows(faces.size());
  std::vector<LineValues> shares(faces.size());  // of each face's length, for each of its nodes
  Nodal lengths(space_->node_count());
  for (std::size_t face = 0; face < faces.size(); ++face)
    for (int q = 0; q < line.size && film().edge_pressures[faces[face].part]; ++q) {
      const int side = faces[face].side;
      const Vec2 normal = line.weights[q] * space_->map(faces[face].cell, on_side(side, line.points[q])).normal(side);
      const double flow = evaluated[face] ? dot(flow_at(face, q), normal) : 0;
      const double length = norm(normal);
      flows[face] += flow;
      for (int k = 0; k < line.size; ++k) {
        const int node = space_->node_on(faces[face], k);
        remainder[node] -= flow * line.values[q][k];
        lengths[node] += length * line.values[q][k];
        shares[face][k] += length * line.values[q][k];
      }
    }
  space_->exchange->add_up(remainder);
  space_->exchange->add_up(lengths);
  for (std::size_t face = 0; face < faces.size(); ++face)
    for (int k = 0; k < line.size && film().edge_pressures[faces[face].part]; ++k) {
      const int node = space_->node_on(faces[face], k);
      flows[face] += remainder[node] * shares[face][k] / lengths[node];
    }
  return flows;
}

double FilmSolver::porous_flow() const {
  if (!film().porous) return 0;
  return integrate([&](const FilmPoint& at) { return std::array{film().porous_inflow(at.pressure)}; })[0];
}

double FilmSolver::pump_power() const {
  const double of_face = film().porous ? pumping_work(film().gas, film().porous->supply_pressure) * porous_flow() : 0;
  return feeds.pump_power() + of_face;
}

std::vector<double> FilmSolver::edge_flows() const {
  // Only where two parts meet does it matter how a node's reaction is shared out.
  const NodeMask corners = corner_nodes(*space_);
  std::vector<bool> at_corners;
  for (const auto& face : space_->boundary)
    at_corners.push_back(corners[space_->node_on(face, 0)] != 0 || corners[space_->node_on(face, space_->degree)] != 0);
  const std::vector<double> of_faces = flows_out_of(at_corners);
  std::vector<double> flows(film().edge_pressures.size());
  for (std::size_t k = 0; k < of_faces.size(); ++k) flows[space_->boundary[k].part] += of_faces[k];
  sum_over(space_->comm, flows);
  return flows;
}

}  // namespace tribofem
