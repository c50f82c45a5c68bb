#pragma once

#include "lubrication/feeds/oil_circuit.h"
#include "lubrication/thermal/warm_oil.h"

namespace tribofem {

/// The oil that crosses a film's open edges, layer by layer, and the temperature at which it comes in. It mixes in
/// pools: first the grooves, and then the recesses.
class OilFeeds {
 public:
  /// The flow out of the film around a node of an edge.
  struct Crossing {
    int node;
    std::optional<std::size_t> pool;  ///< with none, oil that comes in is fresh
    InLayers<double> outflow;
  };

  OilFeeds(const FilmSolver& solver, const WarmOil& oil, const Layers& layers, const Grooves& grooves);

  /// For each pool.
  std::vector<double> inlet_rises(const Layered& rises) const;
  const OilCircuit& circuit() const { return *circuit_; }

  std::vector<Crossing> crossings;
  double inflow = 0;         ///< over all ranks
  double throttle_heat = 0;  ///< that the restrictors make of the pump's work

 private:
  struct Pool {
    double taken = 0;
    double arriving = 0;
    double hot_share = 0;
    double fresh_rise = 0;  ///< of a recess's oil, after its restrictor
  };

  /// Returns what comes in through fed edges.
  double find_crossings(const FilmSolver& solver, const WarmOil& oil, const Grooves& grooves);
  /// Returns the sum for each groove, over the land before it.
  std::vector<double> find_invented_oil(const FilmSolver& solver, const Grooves& grooves);
  void mix_in_recesses(const FilmSolver& solver, const Heating& heating);
  double drain_rise(const Layered& rises, const std::vector<double>& carried_over) const;

  MPI_Comm comm_;
  const Layers& layers_;
  std::size_t groove_count_;
  int copies_;
  std::vector<Pool> pools_;
  Nodal invented_;  // what Reynolds cavities add to the oil around each node
  std::optional<OilCircuit> circuit_;
};

}  // namespace tribofem
