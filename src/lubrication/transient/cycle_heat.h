#pragma once

#include "lubrication/transient/film_history.h"

namespace tribofem {

/// Finds the one temperature at which a film's oil carries off the mean heat of its history. The metal around a film
/// takes far longer to warm than a cycle lasts. Each pass through the history is one step, and it is saved byte for
/// byte.
class CycleHeat {
 public:
  /// The model with the flow law and the clearance of the present temperature.
  MovingFilm warmed(MovingFilm model) const;

  /// Gives the history of that model its heat, and moves to the next temperature. Returns whether the pass may stand.
  bool balance(const MovingFilm& model, FilmHistory& history);
  /// Keeps the temperature from now on.
  void hold() { is_held_ = true; }

 private:
  double rise(const Heating& oil) const;
  bool retreat(double closing_rise);

  double rise_ = 0;  // 0 before the first pass
  /// The last rise at which the film stayed open, and the logarithm of what its losses called for over it.
  double open_rise_ = 0;
  double open_lack_ = 0;
  double closing_rise_ = infinity;  // the least at which a film that should repeat has closed
  int tries_ = 0;                   // since a pass last stood
  bool is_held_ = false;            // since the film closes before its oil is in balance
};

}  // namespace tribofem
