#include "lubrication/thermal/oil_feeds.h"

#include <numeric>

#include "core/parallel.h"

namespace tribofem {

OilFeeds::OilFeeds(const FilmSolver& solver, const WarmOil& oil, const Layers& layers, const Grooves& grooves)
    : comm_(solver.space().comm),
      layers_(layers),
      groove_count_(grooves.middles.size()),
      copies_(grooves.copies),
      pools_(groove_count_ + solver.film().feeds.size()) {
  double fed = find_crossings(solver, oil, grooves);
  for (const RecessState& recess : solver.feeds.states()) fed += recess.flow;
  const std::vector<double> invented = find_invented_oil(solver, grooves);
  std::vector<OilCircuit::Exchange> exchanges;
  for (std::size_t groove = 0; groove < groove_count_; ++groove)
    exchanges.push_back({pools_[groove].taken, pools_[groove].arriving - invented[groove]});
  circuit_.emplace(oil.lubricant(), copies_, exchanges, fed);
  for (std::size_t groove = 0; groove < groove_count_; ++groove) pools_[groove].hot_share = circuit_->hot_share(groove);
  mix_in_recesses(solver, *oil.lubricant().heating);
}

double OilFeeds::find_crossings(const FilmSolver& solver, const WarmOil& oil, const Grooves& grooves) {
  const ElementSpace& space = solver.space();
  const LineBasis& line = space.basis();
  std::vector<double> taken(pools_.size());
  std::vector<double> arriving = taken;
  double fed = 0;
  for (const auto& face : space.boundary) {
    const std::optional<double> pressure = solver.film().edge_pressures[face.part];
    if (!pressure) continue;
    const auto recess = solver.film().feed_at(face.part);
    const auto pool = recess ? groove_count_ + *recess : grooves.beside(solver, face);
    for (int a = 0; a < line.size; ++a) {
      const Vec2 reference = on_side(face.side, line.nodes[a]);
      const Vec2 normal = line.lobatto_weights[a] * space.map(face.cell, reference).normal(face.side);
      const LayerFlows flows = oil.in_layers(solver.at(face.cell, reference));
      Crossing& crossing = crossings.emplace_back(Crossing{space.node_on(face, a), pool, {}});
      for (int k = 0; k < layers_.size(); ++k) {
        crossing.outflow[k] = dot(flows.flow[k], normal);
        const double outflow = layers_.weights[k] * crossing.outflow[k];
        inflow += std::max(-outflow, 0.0);
        if (pool) (outflow < 0 ? taken : arriving)[*pool] += std::abs(outflow);
        if (!pool && *pressure > 0) fed -= outflow;
      }
    }
  }
  inflow = sum_over(comm_, inflow);
  sum_over(comm_, taken);
  sum_over(comm_, arriving);
  for (std::size_t pool = 0; pool < pools_.size(); ++pool) pools_[pool] = {taken[pool], arriving[pool]};
  return sum_over(comm_, fed);
}

// Around each node, that is what leaves through an edge less what the film brings there.
std::vector<double> OilFeeds::find_invented_oil(const FilmSolver& solver, const Grooves& grooves) {
  std::vector<double> sums(groove_count_);
  if (solver.film().cavitation != Cavitation::reynolds) return sums;
  invented_ = solver.cavitation.reactions();
  for (double& flow : invented_) flow = -flow;
  for (const Crossing& crossing : crossings)
    invented_[crossing.node] +=
        std::inner_product(layers_.weights.begin(), layers_.weights.end(), crossing.outflow.begin(), 0.0);
  const std::vector<Vec2> positions = solver.space().node_positions();
  for (std::size_t node = 0; node < invented_.size(); ++node)
    sums[grooves.next_downstream(positions[node])] += invented_[node];
  sum_over(comm_, sums);
  return sums;
}

// A recess is closed, so all that the runner brings in mixes with what the restrictor gives.
void OilFeeds::mix_in_recesses(const FilmSolver& solver, const Heating& heating) {
  for (std::size_t k = 0; k < solver.film().feeds.size(); ++k) {
    const RecessState& recess = solver.feeds.states()[k];
    Pool& pool = pools_[groove_count_ + k];
    if (!(recess.flow > 0)) {
      pool.hot_share = 1;
      continue;
    }
    const double heat = heating.share * (solver.film().feeds[k].pump_power(recess) - recess.pressure * recess.flow);
    throttle_heat += heat;
    pool.hot_share = pool.arriving / (pool.arriving + recess.flow);
    pool.fresh_rise = heat / (heating.density * heating.specific_heat * recess.flow);
  }
}

// The housing mixes the supply with all that leaves the lands and does not go on to the next. It passes the mixture to
// the drain and to the grooves.
double OilFeeds::drain_rise(const Layered& rises, const std::vector<double>& carried_over) const {
  double warmth = 0;
  for (int k = 0; k < layers_.size(); ++k) {
    for (const Crossing& crossing : crossings)
      warmth += layers_.weights[k] * std::max(crossing.outflow[k], 0.0) * rises[k][crossing.node];
    const double dragged = layers_.size() > 1 ? 2 * (1 - layers_.heights[k]) : 1;  // as in the energy equation
    warmth -=
        layers_.weights[k] * dragged * std::inner_product(invented_.begin(), invented_.end(), rises[k].begin(), 0.0);
  }
  warmth = sum_over(comm_, warmth);
  for (std::size_t pool = 0; pool < pools_.size(); ++pool) warmth -= pools_[pool].taken * carried_over[pool];
  return copies_ * warmth / (circuit_->flow() + circuit_->fresh_flow());
}

std::vector<double> OilFeeds::inlet_rises(const Layered& rises) const {
  std::vector<double> inlets(pools_.size());
  for (const auto& [node, pool, outflow] : crossings)
    for (int k = 0; k < layers_.size() && pool; ++k)
      inlets[*pool] += layers_.weights[k] * std::max(outflow[k], 0.0) * rises[k][node];
  sum_over(comm_, inlets);
  for (std::size_t pool = 0; pool < pools_.size(); ++pool)
    if (pools_[pool].arriving > 0) inlets[pool] *= pools_[pool].hot_share / pools_[pool].arriving;

  const double of_housing = circuit_->draws_on_drain() ? drain_rise(rises, inlets) : 0;
  for (std::size_t pool = 0; pool < pools_.size(); ++pool)
    inlets[pool] += (1 - pools_[pool].hot_share) * (pool < groove_count_ ? of_housing : pools_[pool].fresh_rise);
  return inlets;
}

}  // namespace tribofem
