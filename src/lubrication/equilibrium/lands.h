#pragma once

#include <complex>

#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

/// A value for each rigid-body coordinate of a bearing. Those that it does not have are zero.
using Coordinates = std::array<double, 4>;

/// The faces of a bearing that carry a film. They are parts of one mesh, and rigid-body coordinates q move them:
///
///     separation = shape + sum of q_j mode_j,    force_j = integral of (pressure + that of asperities) mode_j
///
/// A coordinate that moves one land alone has a mode that is zero on the others. Many lands that each move by
/// themselves have `shifts` instead.
struct Lands {
  PlaneFunction shape;
  std::function<Coordinates(Vec2)> modes;
  int copies = 1;  ///< of the mesh in the whole bearing, which all move alike
  Coordinates coordinates{};
  std::function<std::size_t(Vec2)> land_at = [](Vec2) { return 0; };
  std::vector<Coordinates> shifts{1};  ///< of each land, which add to the coordinates

  Coordinates feed_forces{};  ///< of the oil in holes of a given pressure, which forces() includes

  /// Sets the film's thickness.
  void shape_film(Film& film) const;
  /// On one copy.
  Coordinates forces(const FilmSolver& solver) const;
  std::vector<Coordinates> forces_by_land(const FilmSolver& solver) const;
};

/// The first modes of some lands on one element space.
struct SampledModes {
  /// The solver must have been given a film.
  SampledModes(const FilmSolver& solver, const Lands& lands, std::size_t count);

  std::vector<std::vector<double>> values;  ///< at the Gauss points
  std::vector<Nodal> volumes;               ///< that each adds around the nodes, and in the recesses beside them
  std::function<Coordinates(Vec2)> anywhere;
};

/// Of one copy of the lands, over their first coordinates.
struct Coefficients {
  std::vector<std::vector<double>> stiffness;  ///< -d force_i / d q_j
  std::vector<std::vector<double>> damping;    ///< -d force_i / d (dq_j / dt), for slow motion
  /// Of walls that give way: the same by the acceleration, as their deflection lags behind the motion. Else empty.
  std::vector<std::vector<double>> lagging = {};
  /// Of a gas: stiffness + i w damping in a vibration of the frequency w. It solves more as it needs to, so all ranks
  /// call it together, while the solver still has its film.
  std::function<std::vector<std::vector<std::complex<double>>>(double)> impedance = {};
};

/// What a pad or a ring opposes to a motion straight across its film.
struct Lift {
  double stiffness;
  double damping;
  double slow_stiffness;
  double slow_damping;
};
/// About the film's last solve, along the first coordinate. The next `free` ones follow meanwhile so that they feel no
/// force. The motion is slow, but a gas feels its frequency.
Lift linearize(FilmSolver& solver, const Lands& lands, std::size_t free = 0, double frequency = 0);
/// Those of each land by itself, for the first `count` coordinates. Without `damping`, that is left at 0.
std::vector<Coefficients> linearize_lands(FilmSolver& solver, const Lands& lands, std::size_t count,
                                          bool damping = true);

/// Of an implicit step, in which q = q* + lag dq/dt.
struct StepDamping {
  std::vector<double> matrix;              ///< -d force_i / d (dq_j / dt) of the modes' coordinates, row by row
  std::vector<FilmWalls::Change> changes;  ///< for a unit of each dq_j / dt
};
StepDamping step_damping(FilmSolver& solver, const SampledModes& modes, double lag);

}  // namespace tribofem
