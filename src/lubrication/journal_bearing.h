#pragma once

#include <mpi.h>

#include <array>
#include <vector>

#include "core/plane.h"
#include "core/progress.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"

namespace tribofem {

/// A plain journal bearing, in SI. x points along the load on the journal, y a right angle further with the rotation,
/// and z along the axis from the middle. Angles run from x toward y.
struct JournalBearing {
  double radius = 0;
  double length = 0;
  double clearance = 0;      ///< radial
  bool side_leakage = true;  ///< without it, this is a piece of an infinitely long bearing

  /// The angles of the middles of axial grooves. With none, the film is fed along the line of its widest gap.
  std::vector<double> grooves;
  double groove_width = 0;              ///< an angle
  std::optional<double> groove_length;  ///< with none, grooves are open at both ends
  double supply_pressure = 0;

  Vec2 misalignment;  ///< dx/dz and dy/dz of the journal's axis

  Lubricant lubricant;
  double speed = 0;

  /// One of these two is given.
  std::optional<double> load;
  std::optional<double> eccentricity_ratio;

  Accuracy accuracy;
};

struct JournalResult : FilmState {
  double eccentricity_ratio = 0;  ///< in the middle plane
  double attitude_angle = 0;      ///< from the load to the journal's center
  double sommerfeld_number = 0;   ///< (R / c)^2 mu N L D / W, with N in revolutions per second
  double friction_torque = 0;     ///< on the journal
  double inlet_flow = 0;          ///< from the feed line or the grooves onto the lands downstream
  double side_flow = 0;           ///< out of both ends
  Vec2 moment;                    ///< of the film on the journal, about x and y

  /// With F the film's force on the journal: -dF_i/dx_j and -dF_i/dv_j. The feed stays where it is.
  std::array<std::array<double, 2>, 2> stiffness{};
  std::array<std::array<double, 2>, 2> damping{};

  /// In `film`, x is z, and y is the arc that runs with the rotation from this angle.
  double first_angle = 0;
};

/// Throws the bad input that can be seen without a solve, caused by "clearance", "grooves", "groove length" or "film",
/// or by "side leakage" or "cavitation" if no oil can carry the heat off.
void check_journal_bearing(const JournalBearing& bearing);

/// Also throws bad input caused by "load" or "heat" if there is no equilibrium.
JournalResult solve_journal_bearing(MPI_Comm comm, const JournalBearing& bearing,
                                    const Progress& progress = ignore_progress);

}  // namespace tribofem
