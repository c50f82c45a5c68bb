#pragma once

#include "lubrication/cavitation/cavitation_solver.h"

namespace tribofem {

/// Solves a film together with the pressures of its recesses. The nodes on a rim share one unknown pressure, and their
/// equations add up to one: what the film draws there, and what the recess's own volume gains, is what its restrictor
/// gives. Without recesses it is the CavitationSolver. All ranks call each function together.
class FeedSolver {
 public:
  using State = CavitationSolver::State;

  FeedSolver(ReynoldsEquation& equation, CavitationSolver& cavitation) : equation_(equation), cavitation_(cavitation) {}

  void solve();
  const std::vector<RecessState>& states() const { return states_; }
  /// What a pressure at the nodes, or a change of one, is in each.
  std::vector<double> pressures_in(const Nodal& pressure) const;
  /// For all recesses.
  double pump_power() const;

  /// Completes the film's response to a right side, at fixed pressures of the recesses, by the change of those.
  State let_respond(State response, const Nodal& right_side) const;

  /// Adds a function's integral over each recess to the nodes of its rim, as if their shape functions reached across
  /// it.
  void add_integrals(const PlaneFunction& function, Nodal& sums) const;
  /// Likewise, what a gas that is denser than the ambient one adds to such a volume.
  void add_excess(const PlaneFunction& function, Nodal& sums) const;
  /// Likewise, the gas that a change of the pressure stores in the recesses.
  void add_compressed(const Nodal& pressure_change, Nodal& sums) const;

 private:
  void find_rims();
  std::vector<double> sums_over_rims(const Nodal& values) const;
  /// Shares out the amount of each recess among the nodes of its rim.
  void add_to_rims(const std::function<double(std::size_t)>& amount, Nodal& sums) const;
  double volume_of(std::size_t recess) const;
  std::vector<Sloped> uptakes() const;
  void find_influences(const std::vector<Sloped>& uptakes);
  std::vector<double> jacobian(const std::vector<RecessState>& states) const;
  std::vector<RecessState> balance_restrictors() const;

  ReynoldsEquation& equation_;
  CavitationSolver& cavitation_;
  std::vector<int> recess_of_;  // for each node; -1 off the rims
  std::vector<RecessState> states_;
  std::vector<State> influences_;     // the film's change for a unit of pressure in each recess
  std::vector<double> conductances_;  // row by row: what the film then draws from each
};

}  // namespace tribofem
