#include "lubrication/feeds/oil_circuit.h"

#include "core/errors.h"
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

bool is_groove_edge(const CoarseMesh& mesh, const Film& film, int part) {
  return film.edge_pressures[part] && !film.feed_at(part) &&
         (faces(mesh, part, "inlet") || faces(mesh, part, "outlet") || faces(mesh, part, "groove"));
}

std::optional<double> carry_over_of(const Lubricant& oil) {
  if (oil.supply.sets_mixing()) return oil.supply.carry_over;
  return oil.has_temperature_field() ? oil.heating->field->carry_over : 0;
}

}  // namespace

std::size_t Grooves::nearest(Vec2 position) const {
  return closest(middles, [&](double y) { return std::abs(std::remainder(y - position.y, period)); });
}

std::size_t Grooves::next_downstream(Vec2 position) const {
  return closest(middles, [&](double y) { return std::remainder(y - position.y - period / 2, period); });
}

std::optional<std::size_t> Grooves::beside(const FilmSolver& solver, const ElementSpace::BoundaryFace& face) const {
  const ElementSpace& space = solver.space();
  if (!is_groove_edge(*space.coarse, solver.film(), face.part) && !is_ambient_inlet(space, solver.film(), face))
    return std::nullopt;
  return nearest(space.map(face.cell, on_side(face.side, 0.5)).position);
}

OilCircuit::OilCircuit(const Lubricant& oil, int copies, std::vector<Exchange> exchanges, double fed)
    : supply_(oil.supply),
      copies_(copies),
      exchanges_(std::move(exchanges)),
      fed_(copies * std::max(fed, 0.0)),
      carry_over_(carry_over_of(oil)),
      fresh_per_groove_(supply_.flow.value_or(least_flow()) / groove_count()) {}

OilCircuit OilCircuit::of_film(const Lubricant& oil, const Grooves& grooves, const FilmSolver& solver) {
  const ElementSpace& space = solver.space();
  std::vector<double> taken(grooves.middles.size());
  std::vector<double> arriving = taken;
  double fed = 0;
  const std::vector<double> outflows = solver.face_flows();
  for (std::size_t k = 0; k < outflows.size(); ++k) {
    if (const auto groove = grooves.beside(solver, space.boundary[k]))
      (outflows[k] < 0 ? taken : arriving)[*groove] += std::abs(outflows[k]);
    else if (solver.film().edge_pressures[space.boundary[k].part] > 0.0)
      fed -= outflows[k];
  }
  if (solver.film().cavitation == Cavitation::reynolds) {  // a cavity's reaction is minus the oil that it makes up
    const Nodal reactions = solver.cavitation.reactions();
    const std::vector<Vec2> positions = space.node_positions();
    for (int node = 0; node < space.owned_nodes; ++node)
      if (solver.cavitation.is_cavitated(node)) arriving[grooves.next_downstream(positions[node])] += reactions[node];
  }
  sum_over(space.comm, taken);
  sum_over(space.comm, arriving);
  std::vector<Exchange> exchanges;
  for (std::size_t groove = 0; groove < taken.size(); ++groove) exchanges.push_back({taken[groove], arriving[groove]});
  return {oil, grooves.copies, exchanges, sum_over(space.comm, fed)};
}

double OilCircuit::kept(std::size_t groove) const {
  return carry_over_.value_or(1) * std::max(exchanges_[groove].arriving, 0.0);
}

// With a carry-over, the land takes the hot oil first. Without one it takes of the mixture, and a flooded groove draws
// what more it needs from the housing.
double OilCircuit::hot_share(std::size_t groove) const {
  const double mixed = carry_over_ ? taken(groove) : std::max(available(groove), taken(groove));
  return mixed > 0 ? std::min(kept(groove) / mixed, 1.0) : 0;
}

double OilCircuit::fresh_flow() const {
  double sum = 0;
  for (std::size_t groove = 0; groove < exchanges_.size(); ++groove) sum += taken(groove) * (1 - hot_share(groove));
  return copies_ * sum;
}

double OilCircuit::least_flow() const {
  double most = 0;
  for (std::size_t groove = 0; groove < exchanges_.size(); ++groove)
    most = std::max(most, taken(groove) - kept(groove));
  return groove_count() * most;
}

double OilCircuit::flow() const {
  return fed_ + supply_.flow.value_or(supply_.is_directed ? least_flow() : fresh_flow());
}

// Oil from the housing has already warmed by heat / flow(), and brings that back in.
double OilCircuit::cooling_flow() const {
  return (fresh_flow() + fed_) / (1 + (draws_on_drain() ? fresh_flow() / flow() : 0));
}

void check_oil_supply(const Lubricant& oil, const CoarseMesh& mesh, const Film& film) {
  const OilSupply& supply = oil.supply;
  if (!supply.sets_mixing()) return;
  const auto refuse = [](const std::string& why) { throw bad_input(why, "supply"); };
  if (!(supply.flow.value_or(1) > 0)) refuse("the flow of the supply must be above 0.");
  bool has_groove = false;
  bool leaks = false;
  for (const CoarseCell& cell : mesh.cells)
    for (const int part : cell.parts) {
      if (part == interior) continue;
      const bool at_groove = is_groove_edge(mesh, film, part);
      if (at_groove && film.edge_pressures[part] != 0.0)
        refuse("an inlet under pressure takes the flow that this pressure gives. To give it a flow, use a recess.");
      has_groove = has_groove || at_groove;
      leaks = leaks || (!at_groove && film.edge_pressures[part] == 0.0);
    }
  if (!has_groove) refuse("this bearing has no open groove to supply. Its recesses have keys of their own.");
  if (!supply.flow && !leaks && supply.carry_over.value_or(1) == 1)
    refuse("no oil leaves pads with sealed sides, so any flow keeps them full. Give the flow that cools them.");
  if (supply.is_directed && (oil.cavitation == Cavitation::none || oil.cavitation_pressure < 0))
    refuse("pads with a directed supply run in air, so their films must cavitate at ambient pressure.");
}

}  // namespace tribofem
