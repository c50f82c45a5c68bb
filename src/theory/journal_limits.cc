#include "theory/journal_limits.h"

#include <cmath>

#include "core/constants.h"

namespace tribofem::theory {

JournalLimit short_bearing(double eccentricity, double length_over_diameter) {
  const double rest = 1 - square(eccentricity);
  const double across = pi * std::sqrt(rest);
  return {square(length_over_diameter / rest) * eccentricity * std::hypot(across, 4 * eccentricity),
          std::atan2(across, 4 * eccentricity)};
}

JournalLimit long_bearing(double eccentricity) {
  return {12 * pi * eccentricity / ((2 + square(eccentricity)) * std::sqrt(1 - square(eccentricity))), pi / 2};
}

double petroff_torque(double viscosity, double speed, double radius, double length, double clearance) {
  return 2 * pi * viscosity * speed * cube(radius) * length / clearance;
}

}  // namespace tribofem::theory
