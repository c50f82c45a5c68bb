#pragma once

#include <mpi.h>

#include "core/progress.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"

namespace tribofem {

/// A squeeze film damper, in SI: a journal that does not turn, on a circular orbit about the center of its bore.
struct Damper {
  double radius = 0;
  double length = 0;  ///< with its groove
  double clearance = 0;
  bool side_leakage = true;  ///< without it, both ends are sealed
  /// Along the axis, of a groove all round the middle. Without one, open ends lie in oil at ambient pressure, and a
  /// sealed film has the supply's pressure where it is widest.
  double groove_length = 0;
  double supply_pressure = 0;
  Lubricant lubricant;  ///< a liquid in laminar flow, with one temperature
  double whirl_speed = 0;
  double eccentricity_ratio = 0;
  Accuracy accuracy;
};

/// In `film`, x is z, and y is the arc from the widest gap, against the whirl. Its flows are seen from that gap.
struct DamperResult : FilmState {
  double damping = 0;    ///< the viscous force against the motion, over the speed along the orbit
  double stiffness = 0;  ///< that toward the center, over the orbit's radius
  double supply_flow = 0;
  double side_flow = 0;
  /// With the oil's density, to first order in that: its force outward over the journal's acceleration, and what it
  /// would add to the damping of a film with cavities.
  std::optional<double> added_mass = {};
  double inertial_damping = 0;
};

/// Throws bad input caused by "clearance", "groove length", "supply", "cavitation", "oil flow" or "flow".
void check_damper(const Damper& damper);
DamperResult solve_damper(MPI_Comm comm, const Damper& damper, const Progress& progress = ignore_progress);

}  // namespace tribofem
