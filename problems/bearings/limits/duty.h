#pragma once

#include "core/text.h"
#include "lubrication/film_state.h"
#include "output/terminal.h"
#include "problems/bearings/oil_film.h"

namespace tribofem::film_limits {

/// A film at its worst, whatever the machine.
struct Duty {
  const Lubricant& oil;
  const Walls& walls;
  double viscosity;
  double pad_load;
  double peak_pressure;
  double minimum_film;
  double pad_extent;  ///< the longer of its sides
  bool cavitates;

  /// Asperities that carry load give way too.
  double film_and_asperities() const { return minimum_film + (walls.can_touch() ? 3 * walls.roughness->roughness : 0); }

  /// Air and steam have about 2e-5 Pa s. Among liquids, only hydrogen and helium are as thin.
  bool is_gas() const { return oil.gas || (viscosity < 6e-5 && oil.supply_density().value_or(0) < 60); }

  double supply_density() const { return oil.supply_density().value_or(oil_film::typical_density(is_gas())); }
  double density() const { return supply_density() * (oil.gas ? oil.gas->density_at(peak_pressure / 2) : 1); }
  double reynolds_number(double speed_times_film) const { return density() * speed_times_film / viscosity; }
};

inline std::string percent(double share) { return to_text(100 * share, share < 0.995 ? 2 : 4) + " %"; }

inline std::string roughly(double value, const Dimension& dimension) {
  return show(std::stod(to_text(value, 2)), dimension);
}

inline double effective_rise(const Lubricant& oil, const FilmState& state) {
  return oil.heating ? *state.temperature - oil.heating->supply_temperature : 0;
}

}  // namespace tribofem::film_limits
