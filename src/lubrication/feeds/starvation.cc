#include "lubrication/feeds/starvation.h"

#include "core/parallel.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

/// The most that a correction multiplies or divides a layer by.
constexpr double longest_stride = 4;

/// The nodes of one inlet, as they would answer to another layer if the film behind them stayed as it is.
class Inlet {
 public:
  /// A node that is whole has shown the most that it takes. For one with a void, that is infinite.
  void add(double offered, double most) { nodes_.push_back({offered, most}); }

  bool is_starved() const {
    return std::any_of(nodes_.begin(), nodes_.end(), [](const Node& node) { return std::isinf(node.most); });
  }

  /// The factor of the layer at which the inlet takes so much more.
  double factor_to_gain(double gain) const {
    if (gain >= 0 && !is_starved()) return 1;
    const auto excess = [&, wanted = taken_at(1) + gain](double factor) { return taken_at(factor) - wanted; };
    if (excess(longest_stride) <= 0) return longest_stride;
    if (excess(1 / longest_stride) >= 0) return 1 / longest_stride;
    return root_between(excess, 1 / longest_stride, longest_stride, 1e-12);
  }

 private:
  struct Node {
    double offered;
    double most;
  };

  double taken_at(double factor) const {
    double sum = 0;
    for (const Node& node : nodes_) sum += std::min(factor * node.offered, node.most);
    return sum;
  }

  std::vector<Node> nodes_;
};

/// Every rank gets all of each.
std::vector<Inlet> inlets_of(const FilmSolver& solver, const Grooves& grooves) {
  const ElementSpace& space = solver.space();
  const Nodal& offered = solver.equation.offered;
  const Nodal spilled = solver.cavitation.reactions();
  const std::vector<Vec2> positions = space.node_positions();
  std::vector<double> rows;
  for (int node = 0; node < space.owned_nodes; ++node)
    if (offered[node] > 0)
      rows.insert(rows.end(), {static_cast<double>(grooves.nearest(positions[node])), offered[node],
                               solver.cavitation.is_cavitated(node) ? infinity : offered[node] - spilled[node]});
  rows = all_gather(space.comm, rows);
  std::vector<Inlet> inlets(grooves.middles.size());
  for (std::size_t i = 0; i < rows.size(); i += 3)
    inlets[static_cast<std::size_t>(rows[i])].add(rows[i + 1], rows[i + 2]);
  return inlets;
}

}  // namespace

Starvation::Starvation(const Lubricant& oil, const Grooves& grooves, Equilibrium& equilibrium, double aim)
    : oil_(oil),
      grooves_(grooves),
      equilibrium_(equilibrium),
      tolerance_(std::min(aim, 1e-6)),
      flooding_layer_(1.5 * equilibrium.maximum_film()) {
  move_to(std::vector<double>(grooves.middles.size()));
}

void Starvation::move_to(const std::vector<double>& values) {
  thinning_ = values;
  equilibrium_.starve([grooves = grooves_, values, flooding = flooding_layer_](Vec2 at) {
    return flooding * std::exp(-values[grooves.nearest(at)]);
  });
}

Correction Starvation::correct(double /*slack*/) {
  const OilCircuit circuit = OilCircuit::of_film(oil_, grooves_, *solver_);
  const std::vector<Inlet> inlets = inlets_of(*solver_, grooves_);
  Correction correction;
  starved_pads_ = 0;
  for (std::size_t groove = 0; groove < inlets.size(); ++groove) {
    const double factor = inlets[groove].factor_to_gain(circuit.available(groove) - circuit.taken(groove));
    correction.change.push_back(-std::log(factor));
    correction.miss = std::max(correction.miss, std::abs(correction.change.back()));
    if (inlets[groove].is_starved()) starved_pads_ += grooves_.copies;
  }
  correction.is_settled = correction.miss <= tolerance_;
  correction.longest_move = std::log(longest_stride);
  correction.is_near = correction.miss < 0.01;
  return correction;
}

}  // namespace tribofem
