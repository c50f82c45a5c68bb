#include "lubrication/thermal/energy_equation.h"

#include <numeric>
#include <utility>

#include "core/parallel.h"

namespace tribofem {

EnergyEquation::EnergyEquation(const FilmSolver& solver, const WarmOil& oil, const Heating& heating,
                               const Layers& layers, const Grooves& grooves)
    : space_(solver.space()),
      layers_(layers),
      capacity_(heating.density * heating.specific_heat),
      feeds_(solver, oil, layers, grooves),
      flows_(layers.size()),
      heat_(layers.size(), Nodal(space_.node_count())),
      conductance_(heat_),
      crossflow_(heat_) {
  std::vector<LayerFlows> points;
  std::vector<double> fills;
  solver.foresee_gauss_points([&](const FilmPoint& at) { oil.in_layers(at); });
  solver.for_gauss_points([&](const FilmPoint& at, double /*area*/) {
    points.push_back(oil.in_layers(at));
    fills.push_back(at.fill);
    // Asperities reach across all layers.
    for (int k = 0; k < layers.size(); ++k)
      points.back().heat[k] += heating.share * at.rubbing_stress() * norm(at.velocity);
    for (int k = 0; k < layers.size(); ++k) flows_[k].push_back(points.back().flow[k]);
    if (static_cast<int>(points.size()) < space_.nodes_per_cell()) return;
    gather_at_nodes(points, static_cast<int>(at.gauss_point / points.size()));
    const auto [emptiest, fullest] = std::minmax_element(fills.begin(), fills.end());
    fronts_.push_back(std::clamp(10 * (*fullest - *emptiest) - 0.5, 0.0, 1.0) *
                      std::clamp(20 * *fullest - 18, 0.0, 1.0));
    points.clear();
    fills.clear();
  });
  for (int k = 0; k < layers.size(); ++k) {
    space_.condense(heat_[k]);
    space_.condense(conductance_[k]);
    total_heat_ += layers.weights[k] * std::accumulate(heat_[k].begin(), heat_[k].begin() + space_.owned_nodes, 0.0);
  }
  total_heat_ = sum_over(space_.comm, total_heat_);
  if (layers.size() > 1) find_crossflow();
}

/// Where the conductance jumps within a cell, a shape function's integral of it could be negative. Each Gauss point
/// then gives its share to the nearest node alone.
void EnergyEquation::gather_at_nodes(const std::vector<LayerFlows>& points, int cell) {
  const auto [least, most] = std::minmax_element(
      points.begin(), points.end(), [](const auto& a, const auto& b) { return a.conductance[0] < b.conductance[0]; });
  const double abrupt =
      layers_.size() > 1 ? std::clamp(most->conductance[0] / least->conductance[0] / 2 - 1, 0.0, 1.0) : 0;
  const ElementSpace::GaussPoint* gauss = space_.gauss_points(cell);
  const auto gather = [&](InLayers<double> LayerFlows::*quantity, Layered& sums) {
    CellValues values;
    for (int k = 0; k < layers_.size(); ++k) {
      for (std::size_t q = 0; q < points.size(); ++q) {
        values[q] = {(1 - abrupt) * (points[q].*quantity)[k], {}};
        sums[k][space_.nodes_of(cell)[q]] += abrupt * gauss[q].weight * (points[q].*quantity)[k];
      }
      space_.integrate(cell, values, sums[k]);
    }
  };
  gather(&LayerFlows::heat, heat_);
  gather(&LayerFlows::conductance, conductance_);
}

/// The divergence is the weak one, so that a step in the film moves oil between the layers too. What all layers gain
/// together, as in a Reynolds cavity, is shared out as Couette's flow is, and crosses none.
void EnergyEquation::find_crossflow() {
  Layered divergence;
  for (int k = 0; k < layers_.size(); ++k) {
    Nodal outflow(space_.node_count());
    for (const auto& crossing : feeds_.crossings) outflow[crossing.node] += crossing.outflow[k];
    space_.condense(outflow);
    const Nodal gain = space_.weak_form([&](std::size_t q, const ElementSpace::GaussPoint&) {
      return PointValue{0, flows_[k][q]};
    });
    for (int node = 0; node < space_.owned_nodes; ++node) outflow[node] -= gain[node];
    divergence.push_back(std::move(outflow));
  }
  const Nodal total = blend(divergence, layers_.weights);
  for (int k = 0; k < layers_.size(); ++k)
    for (int m = 0; m < layers_.size(); ++m)
      for (int node = 0; node < space_.owned_nodes; ++node)
        crossflow_[k][node] -=
            layers_.integral(k, m) * (divergence[m][node] - 2 * (1 - layers_.heights[m]) * total[node]);
}

/// Galerkin's method alone would let ripples run upstream. So, along each line of Gauss points, the highest Legendre
/// mode of the slope is diffused (local projection). That conserves heat, and for linear elements it is upwinding.
void EnergyEquation::convect(int cell, int layer, CellValues& values) const {
  const LineBasis& line = space_.basis();
  const int n = line.size;
  const ElementSpace::GaussPoint* points = space_.gauss_points(cell);
  const Vec2* flows = &flows_[layer][static_cast<std::size_t>(cell) * n * n];
  static const auto modes = [] {
    std::array<LineValues, max_degree + 1> all{};
    for (int degree = 1; degree <= max_degree; ++degree)
      for (int a = 0; a <= degree; ++a)
        all[degree][a] =
            std::sqrt(2 * degree - 1) * std::legendre(degree - 1, 2 * LineBasis::of_degree(degree).points[a] - 1);
    return all;
  }();
  const LineValues& mode = modes[space_.degree];

  std::array<Vec2, max_cell_nodes> diffused{};
  for (const bool along_u : {true, false})
    for (int b = 0; b < n; ++b) {
      const auto index = [&](int a) { return along_u ? b * n + a : a * n + b; };
      const auto own = [&](int q) { return along_u ? points[q].grad_u : points[q].grad_v; };
      const auto other = [&](int q) { return along_u ? points[q].grad_v : points[q].grad_u; };
      double amplitude = 0;
      double passing = 0;  // the flow along the line, and a little of that across it, which may carry a hot streak
      for (int a = 0; a < n; ++a) {
        const int q = index(a);
        amplitude += line.weights[a] * mode[a] * cross(values[q].gradient, other(q)) / cross(own(q), other(q));
        passing += points[q].weight * (std::abs(dot(flows[q], own(q))) + 0.02 * std::abs(dot(flows[q], other(q))));
      }
      const double strength = amplitude * passing / (2 * square(space_.degree));
      for (int a = 0; a < n; ++a) {
        const int q = index(a);
        const double flux = strength * line.weights[a] * mode[a] / (points[q].weight * cross(own(q), other(q)));
        diffused[q] = diffused[q] + flux * Vec2{other(q).y, -other(q).x};
      }
    }
  // Where a mass-conserving film forms again, the flow within a cell is right only on average, and may seem to stop.
  if (fronts_[cell] > 0) {
    const Vec2 stream = *std::max_element(flows, flows + n * n, [](Vec2 a, Vec2 b) { return dot(a, a) < dot(b, b); });
    const double rate = 2 * space_.degree * std::hypot(dot(stream, points->grad_u), dot(stream, points->grad_v));
    for (int q = 0; q < n * n && rate > 0; ++q)
      diffused[q] = diffused[q] + fronts_[cell] / rate * dot(stream, values[q].gradient) * stream;
  }
  for (int q = 0; q < n * n; ++q) values[q] = {dot(flows[q], values[q].gradient), diffused[q]};
}

void EnergyEquation::across(int node, const InLayers<double>& rises, InLayers<double>& losses) const {
  const int count = layers_.size();
  std::fill_n(losses.begin(), count, 0.0);
  for (int m = 0; m < count; ++m) {
    double slope = 0;
    for (int k = 0; k < count; ++k) slope += layers_.slope(m, k) * rises[k];
    slope *= layers_.weights[m];
    losses[m] += capacity_ * crossflow_[m][node] * slope;
    for (int k = 0; k < count; ++k) losses[k] += layers_.slope(m, k) * conductance_[m][node] * slope;
  }
}

Layered EnergyEquation::balance(const Layered& rises, const std::vector<double>& inlet_rises) const {
  const int count = layers_.size();
  Layered sums(count, Nodal(space_.node_count()));
  CellValues values;
  for (int k = 0; k < count; ++k) {
    for (int cell = 0; cell < space_.cell_count(); ++cell) {
      space_.evaluate(cell, rises[k], values);
      convect(cell, k, values);
      space_.integrate(cell, values, sums[k]);
    }
    for (const auto& [node, pool, outflow] : feeds_.crossings)
      sums[k][node] +=
          std::max(-outflow[k], 0.0) * (rises[k][node] - (pool && !inlet_rises.empty() ? inlet_rises[*pool] : 0));
    space_.condense(sums[k]);
  }
  InLayers<double> column;
  InLayers<double> losses;
  for (int node = 0; node < space_.owned_nodes; ++node) {
    for (int k = 0; k < count; ++k) column[k] = rises[k][node];
    across(node, column, losses);
    for (int k = 0; k < count; ++k) sums[k][node] = -capacity_ * layers_.weights[k] * sums[k][node] - losses[k];
  }
  return sums;
}

Layered EnergyEquation::residual(const Layered& rises, const std::vector<double>& inlet_rises) const {
  Layered sums = balance(rises, inlet_rises);
  for (int k = 0; k < layers_.size(); ++k)
    for (int node = 0; node < space_.owned_nodes; ++node) sums[k][node] += layers_.weights[k] * heat_[k][node];
  return sums;
}

petsc::Matrix EnergyEquation::along_layer(int layer, SpaceMatrix& plane) const {
  const int size = space_.nodes_per_cell();
  Nodal unit(space_.node_count());
  Nodal sums(space_.node_count());
  std::vector<double> block(static_cast<std::size_t>(size) * size);
  plane.set_zero();
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    const int* nodes = space_.nodes_of(cell);
    for (int j = 0; j < size; ++j) {
      CellValues values;
      unit[nodes[j]] = 1;
      space_.evaluate(cell, unit, values);
      unit[nodes[j]] = 0;
      convect(cell, layer, values);
      space_.integrate(cell, values, sums);
      for (int i = 0; i < size; ++i) block[i * size + j] = std::exchange(sums[nodes[i]], 0.0);
    }
    plane.add_cell(cell, block.data());
  }
  for (const auto& [node, pool, outflow] : feeds_.crossings)
    plane.values[plane.find(node, node)] += std::max(-outflow[layer], 0.0);
  for (double& value : plane.values) value *= capacity_ * layers_.weights[layer];
  petsc::Matrix copy;
  petsc::check(MatDuplicate(plane.assemble(NodeMask(space_.node_count()), false), MAT_COPY_VALUES, copy.out()));
  return copy;
}

petsc::Matrix EnergyEquation::matrix(const std::vector<bool>& held) const {
  const int count = layers_.size();
  SpaceMatrix plane(space_);
  std::vector<petsc::Matrix> along(count);
  for (int k = 0; k < count; ++k)
    if (!held[k]) along[k] = along_layer(k, plane);

  NodeMask hangs(space_.node_count());
  for (const auto& hanging : space_.hanging) hangs[hanging.node] = 1;
  petsc::Rows rows(space_.comm, space_.owned_nodes * count);
  std::vector<InLayers<double>> losses(count);  // per kelvin in each layer
  for (int node = 0; node < space_.owned_nodes; ++node) {
    for (int m = 0; m < count; ++m) {
      InLayers<double> rises{};
      rises[m] = 1;
      across(node, rises, losses[m]);
    }
    const PetscInt global = space_.global_index(node);
    for (int k = 0; k < count; ++k) {
      if (held[k] || hangs[node] != 0) {
        rows.add(global * count + k, 1);
      } else {
        petsc::for_entries(along[k], global,
                           [&](PetscInt column, double value) { rows.add(column * count + k, value); });
        for (int m = 0; m < count; ++m) rows.add(global * count + m, losses[m][k]);
      }
      rows.end_row();
    }
  }
  return rows.matrix();
}

}  // namespace tribofem
