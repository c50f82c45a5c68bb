#pragma once

#include "lubrication/reynolds/film_solver.h"
#include "lubrication/thermal/warm_oil.h"

namespace tribofem {

/// Where hot oil out of one land meets fresh oil before the next. A row of equal pads has one such groove, between its
/// outlet and its inlet.
struct Grooves {
  std::vector<double> middles = {0};  ///< their y
  double period = 1;

  std::size_t nearest(Vec2 position) const;
  std::size_t next_downstream(Vec2 position) const;
};

/// The oil that crosses a film's open edges, layer by layer, and the temperature at which it comes in.
class OilFeeds {
 public:
  /// The flow out of the film around a node of an edge.
  struct Crossing {
    int node;
    std::optional<std::size_t> groove;  ///< with none, oil that comes in is fresh
    InLayers<double> outflow;
  };

  OilFeeds(const FilmSolver& solver, const WarmOil& oil, const Layers& layers, const Grooves& grooves);

  /// For each groove. Up to the share `carry_over` of what arrives goes on, and fresh oil makes up the rest.
  std::vector<double> inlet_rises(const Layered& rises, double carry_over) const;

  std::vector<Crossing> crossings;
  double inflow = 0;  ///< over all ranks

 private:
  MPI_Comm comm_;
  std::vector<double> weights_;
  std::vector<double> invented_;  // for each groove: what Reynolds cavities add to the oil that arrives there
};

}  // namespace tribofem
