#include "lubrication/thermal/oil_feeds.h"

#include <numeric>

#include "core/parallel.h"
#include "lubrication/pads/pad_edges.h"

namespace tribofem {
namespace {

template <class Distance>
std::size_t closest(const std::vector<double>& middles, const Distance& distance) {
  return std::min_element(middles.begin(), middles.end(),
                          [&](double a, double b) { return distance(a) < distance(b); }) -
         middles.begin();
}

}  // namespace

std::size_t Grooves::nearest(Vec2 position) const {
  return closest(middles, [&](double y) { return std::abs(std::remainder(y - position.y, period)); });
}

std::size_t Grooves::next_downstream(Vec2 position) const {
  return closest(middles, [&](double y) { return std::remainder(y - position.y - period / 2, period); });
}

OilFeeds::OilFeeds(const FilmSolver& solver, const WarmOil& oil, const Layers& layers, const Grooves& grooves)
    : comm_(solver.space().comm), weights_(layers.weights), invented_(grooves.middles.size()) {
  const ElementSpace& space = solver.space();
  const LineBasis& line = space.basis();
  for (const auto& face : space.boundary) {
    if (!solver.film().edge_pressures[face.part]) continue;
    const auto is_named = [&](const char* name) { return faces(*space.coarse, face.part, name); };
    const bool at_groove = is_named("inlet") || is_named("outlet") || is_named("groove");
    for (int a = 0; a < line.size; ++a) {
      const Vec2 reference = on_side(face.side, line.nodes[a]);
      const Vec2 normal = line.lobatto_weights[a] * space.map(face.cell, reference).normal(face.side);
      const LayerFlows flows = oil.in_layers(solver.at(face.cell, reference));
      Crossing& crossing = crossings.emplace_back(Crossing{space.node_on(face, a), {}, {}});
      if (at_groove) crossing.groove = grooves.nearest(space.map(face.cell, on_side(face.side, 0.5)).position);
      for (int k = 0; k < layers.size(); ++k) {
        crossing.outflow[k] = dot(flows.flow[k], normal);
        inflow += weights_[k] * std::max(-crossing.outflow[k], 0.0);
      }
    }
  }
  inflow = sum_over(comm_, inflow);
  if (solver.film().cavitation != Cavitation::reynolds) return;
  // Around each node, what leaves through an edge less what the film brings there.
  Nodal residual = solver.cavitation.reactions();
  for (const Crossing& crossing : crossings)
    residual[crossing.node] -= std::inner_product(weights_.begin(), weights_.end(), crossing.outflow.begin(), 0.0);
  const std::vector<Vec2> positions = space.node_positions();
  for (int node = 0; node < space.node_count(); ++node)
    invented_[grooves.next_downstream(positions[node])] -= residual[node];
  sum_over(comm_, invented_);
}

std::vector<double> OilFeeds::inlet_rises(const Layered& rises, double carry_over) const {
  std::vector<double> inlets(invented_.size());
  if (carry_over == 0) return inlets;
  std::vector<double> taken = inlets;
  std::vector<double> arriving = inlets;
  std::vector<double> warmth = inlets;
  for (const auto& [node, groove, outflow] : crossings)
    for (std::size_t k = 0; k < weights_.size() && groove; ++k) {
      const double flow = weights_[k] * outflow[k];
      (flow < 0 ? taken : arriving)[*groove] += std::abs(flow);
      warmth[*groove] += std::max(flow, 0.0) * rises[k][node];
    }
  for (auto* sums : {&taken, &arriving, &warmth}) sum_over(comm_, *sums);
  for (std::size_t g = 0; g < inlets.size(); ++g)
    if (arriving[g] > 0 && taken[g] > 0)
      inlets[g] = warmth[g] / arriving[g] * std::clamp(carry_over * (arriving[g] - invented_[g]) / taken[g], 0.0, 1.0);
  return inlets;
}

}  // namespace tribofem
