#pragma once

#include "lubrication/reynolds/film_solver.h"
#include "lubrication/walls/wall_temperatures.h"

namespace tribofem {

/// How fast a film's face wears, and the power of its asperities' friction.
struct WearRate {
  Nodal depths;
  double power = 0;

  static WearRate of(const FilmSolver& film, const RubbingLaw& law, const WallTemperatures& temperatures);
};

/// The depth that a face has worn, in steps of Adams and Bashforth's formula of order 2. A step wears off only a share
/// of the roughness, since the asperities' pressure changes much over that.
struct WearSteps {
  /// This much is saved byte for byte.
  struct Progress {
    double elapsed = 0;
    double last_step = 0;
    double last_power = 0;
    double work = 0;
    int steps = 0;
  };

  explicit WearSteps(const ElementSpace& space) : depths(space.node_count()), last_rates(depths) {}

  /// One step from the present rate, of at most `deepest` anywhere. Returns false if the duration was already over.
  bool advance(const ElementSpace& space, const WearRate& rate, double duration, double deepest);
  double volume(const ElementSpace& space) const;

  Nodal depths;
  Nodal last_rates;
  Progress progress;
};

}  // namespace tribofem
