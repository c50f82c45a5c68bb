#pragma once

#include "lubrication/journal_bearing.h"

namespace tribofem::test {

inline constexpr double degree = pi / 180;

/// 100 mm in diameter, with 75 um of clearance, on 0.04 Pa s at 3000 rpm.
inline JournalBearing full_bearing(double length_over_diameter, double eccentricity) {
  JournalBearing bearing;
  bearing.radius = 0.05;
  bearing.side_leakage = length_over_diameter < infinity;
  bearing.length = bearing.side_leakage ? 0.1 * length_over_diameter : 0.1;
  bearing.clearance = 75e-6;
  bearing.lubricant.viscosity = 0.04;
  bearing.speed = 100 * pi;
  bearing.eccentricity_ratio = eccentricity;
  return bearing;
}

inline JournalBearing grooved_bearing(double length_over_diameter, double eccentricity) {
  JournalBearing bearing = full_bearing(length_over_diameter, eccentricity);
  bearing.grooves = {90 * degree, 270 * degree};
  bearing.groove_width = 20 * degree;
  return bearing;
}

inline JournalResult solve(const JournalBearing& bearing) { return solve_journal_bearing(MPI_COMM_WORLD, bearing); }

}  // namespace tribofem::test
