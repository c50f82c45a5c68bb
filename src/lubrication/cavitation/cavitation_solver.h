#pragma once

#include "fem/diffusion/diffusion_solver.h"
#include "lubrication/cavitation/void_transport.h"
#include "lubrication/reynolds/equation.h"

namespace tribofem {

/// Solves a Reynolds equation under its film's model of cavitation. The cavities are an active set of nodes, which
/// starts from that of the last solve.
class CavitationSolver {
 public:
  /// A state of the film, or a change of one. Voids are 1 - fill, and empty unless cavities conserve the oil.
  struct State {
    Nodal pressure;
    Nodal voids;
  };

  explicit CavitationSolver(const ReynoldsEquation& equation);

  void solve();
  /// In place of that, for a caller that iterates on the pressure itself, with Reynolds's cavities; or as the start of
  /// a gas's iteration.
  void adopt(const Nodal& pressure) { state_.pressure = pressure; }
  const State& state() const { return state_; }
  bool is_cavitated(int node) const { return cavitated_[node] != 0; }
  /// Of the area.
  double cavitated_fraction() const;
  /// The share of the area that is in doubt, since a cavity's edge lies somewhere between two nodes.
  double doubtful_fraction() const;
  /// None unless cavities carry voids.
  const VoidTransport* transport() const { return carries_voids_ ? transport_.get() : nullptr; }
  /// For fields and integrals: the voids at the nodes themselves. An outlet's have none in the equations, and take what
  /// arrives.
  const Nodal& shown_voids() const { return shown_voids_; }
  /// At the own nodes: the oil that arrives and does not go on. It is zero but at open edges and Reynolds cavities.
  Nodal reactions() const { return reactions_of(state_, equation_.drive); }
  /// The same for any state, or change of one, under a right side.
  Nodal reactions_of(const State& state, const Nodal& right_side) const;

  /// The linear equations, with the cavities as they are, and their transpose. The factor is VoidTransport::solve()'s.
  State respond(Nodal right_side, const Nodal& guess = {}, double factor = 0);
  Nodal respond_transposed(Nodal right_side);
  /// Frees the largest part of a mass-conserving film's memory, until the next solve.
  void release() const {
    if (transport_) transport_->release();
  }
  int iterations() const { return linear_.iterations(); }

  /// The next solve only gives a finer mesh its start, and so may leave mass-conserving cavities a few nodes off.
  void sketch_once() { sketches_ = true; }

  /// A continuous function that is negative in the cavities. Set it to start from those of another mesh.
  Nodal indicator;

 private:
  bool can_cavitate(int node) const;
  double share_of_nodes(const NodeMask& marks) const;
  void fix_cavities();
  void solve_with_cavities_fixed(double factor = 0);
  NodeMask wrong_nodes(const Nodal& conductances, double round_off);
  Nodal relaxed_indicator();
  void look_ahead(NodeMask& wrong);
  void center_voids();
  void spread_over_gaps(const Nodal& net_flow);

  const ReynoldsEquation& equation_;
  const ElementSpace& space_;
  DiffusionSolver linear_;
  std::unique_ptr<VoidTransport> transport_;
  NodeMask hangs_;
  NodeMask cavitated_;
  NodeMask fixed_;
  bool carries_voids_ = false;
  bool sketches_ = false;
  State state_;
  Nodal shown_voids_;
};

}  // namespace tribofem
