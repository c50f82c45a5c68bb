#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>

namespace tribofem {

/// Keeps small meshes with their patterns and symbolic factors from one solve on MPI_COMM_SELF to the next, which
/// speeds up a sweep and changes no result. It must end before the Runtime does.
struct FilmCache;
std::shared_ptr<FilmCache> make_film_cache();

/// How finely to solve a film.
struct Accuracy {
  /// The relative error wanted in the main result. Missing it is an error. With none, the solver aims at a default,
  /// and settles for less where that would take long.
  std::optional<double> tolerance;

  /// Of the elements, 1 to 4. With none, the solver chooses by how smooth the film is.
  std::optional<int> degree;

  /// One uniform mesh of so many cells along and across the sliding, in place of refinement and its estimate.
  std::optional<std::array<int, 2>> cells;

  std::size_t most_unknowns = 10'000'000;
  std::shared_ptr<FilmCache> cache = {};

  /// For the residuals of an equilibrium or a heat balance, so that they add nothing to the error.
  double balance_aim() const { return 1e-2 * tolerance.value_or(1); }
};

/// The results of a film that have an error estimate.
enum class Figure {
  load,
  minimum_film,
  peak_pressure,
  power_loss,  ///< and the friction
  inlet_flow,
  outlet_flow,
  side_flow,
  supply_flow,
  temperature_rise,
  viscosity,
  stiffness,  ///< these three relative to their largest entry
  damping,
  moment,
  center_of_pressure,
  asperity_load,
  height_ratio,
  load_factor,
  pivot_film,
  pitch,  ///< and a slider's inclination
  roll,
  eccentricity,
  attitude,
  peak_temperature,  ///< these four relative to the rise over the supply
  peak_pad_temperature,
  inlet_temperature,
  runner_temperature,
  oil_heat,
  runner_heat,
  pad_heat,
  critical_mass,
  whirl_ratio,
  pad_loads,  ///< these five relative to the largest among a journal's arcs, and the last to the rise
  pad_tilts,
  pad_films,
  pad_pressures,
  pad_temperatures,
  whirl_stiffness,  ///< at all whirl frequencies
  whirl_damping,
  recess_pressures,  ///< relative to the highest
  pump_power,
  oil_flow,
  least_flow,
  drain_temperature,  ///< these two relative to the rise over the supply
  sensor_temperatures,
  fit_stiffness,  ///< these three relative to their largest entry
  fit_damping,
  fit_mass,
  largest_deflection,
  crown,
  largest_stress,
  clearance_change,
  wear_depth,
  worn_volume,
  rubbing_work,
  leakage,
  added_mass,
};

/// How finely a film was solved.
struct Resolution {
  std::size_t unknowns = 0;
  std::optional<double> relative_error;  ///< of the main result
  std::optional<double> missed_aim;      ///< the default tolerance, if the solver settled for less
  /// Relative, for the figures that the bearing has and that were not given. A fixed mesh has none.
  std::map<Figure, double> errors = {};

  std::optional<double> error_of(Figure figure) const {
    const auto found = errors.find(figure);
    return found == errors.end() ? std::nullopt : std::optional(found->second);
  }
};

}  // namespace tribofem
