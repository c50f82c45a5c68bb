#pragma once

#include <mpi.h>

#include "core/progress.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"
#include "lubrication/pads/film_profile.h"
#include "lubrication/pads/pad_edges.h"

namespace tribofem {

/// A face that goes all round, as a seal's does. It repeats from one sector to the next, and one of those is solved.
struct ClosedRing {
  double inner_pressure = 0;  ///< gauge
  double outer_pressure = 0;
  /// The angle by which the profile is turned at a radius, so that its lines become spirals. It may kink at a break.
  std::function<double(double)> twist = {};
};

/// Equal sector pads under a collar, in SI. The first pad's inlet lies on the x axis, and the collar turns toward y.
struct ThrustBearing {
  double inner_radius = 0;
  double outer_radius = 0;
  int pads = 1;
  double pad_angle = 0;

  /// Over the pad laid straight: its x is the arc from the inlet on the mean radius, its y the radius less the mean.
  FilmProfile profile;
  /// How far a spherical face falls away from the pad's center to its farthest corner.
  double crown = 0;

  Lubricant lubricant;
  double speed = 0;

  Support support = Support::held;
  double load = 0;            ///< of the whole bearing, unless it is held
  double pivot_position = 0;  ///< from the inlet, over the pad's angle
  /// Of a point pivot, on which the pad pitches and rolls. With none, it pitches on a radial line.
  std::optional<double> pivot_radius;

  Accuracy accuracy;
  std::vector<Recess> recesses = {};  ///< of each pad
  Walls walls = {};
  std::optional<ClosedRing> ring = {};  ///< the pads are then its sectors, and fill the turn
  double frequency = 0;                 ///< of the vibration for which a gas's stiffness and damping are wanted

  bool is_pressurized() const { return !recesses.empty() || walls.porous; }
  double mean_radius() const { return (inner_radius + outer_radius) / 2; }
};

/// Forces, flows and coefficients are those of the whole bearing; `film` is the first pad's.
struct ThrustResult : FilmState {
  double friction_torque = 0;
  PadFlows flows;
  double pivot_film = 0;  ///< NaN if the walls change their shape, and the pivot lies behind a recess
  double pitch = 0;       ///< the slope toward the inlet
  double roll = 0;        ///< the slope outward

  /// Along the axis, for slow motion or at the frequency, and at a constant viscosity. Pivoted pads are free to tilt
  /// meanwhile.
  double stiffness = 0;
  double damping = 0;
  /// Of a ring: out of the rim of the lower pressure, or of the outer one if they are alike; and in at the other.
  double leakage = 0;
  double intake = 0;
};

/// Throws the bad input that can be seen without a solve, caused by "radii", "angle", "pivot radius", "recess",
/// "supply", "film", "ring", "gas" or "porous".
void check_thrust_bearing(const ThrustBearing& bearing);

/// Also throws bad input caused by "load", "pivot" or "heat" if there is no equilibrium.
ThrustResult solve_thrust_bearing(MPI_Comm comm, const ThrustBearing& bearing,
                                  const Progress& progress = ignore_progress);

}  // namespace tribofem
