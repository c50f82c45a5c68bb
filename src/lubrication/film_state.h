#pragma once

#include <memory>

#include "lubrication/accuracy.h"

namespace tribofem {

class FilmSolver;

/// What the results of all bearings have in common, in SI.
struct FilmState {
  double load = 0;
  double power_loss = 0;
  double minimum_film = 0;
  double maximum_film = 0;
  double peak_pressure = 0;
  double lowest_pressure = 0;
  double cavitated_fraction = 0;  ///< of the area
  double viscosity = 0;
  std::optional<double> temperature;  ///< the effective one, from the heat balance

  Resolution resolution;  ///< the main result is the minimum film where the load is given, else the load
  std::shared_ptr<const FilmSolver> film;
};

}  // namespace tribofem
