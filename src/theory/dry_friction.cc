#include "theory/dry_friction.h"

#include <cmath>

namespace tribofem::theory {

double SlidingBlock::cone_angle() const { return std::atan(static_coefficient); }

// A force on the cone itself sticks, however the product rounds.
bool SlidingBlock::slides() const { return tangential_force > breakaway_force() * (1 + 1e-14); }

double friction_circle_radius(double radius, double friction_coefficient) {
  return radius * friction_coefficient / std::hypot(1.0, friction_coefficient);
}

}  // namespace tribofem::theory
