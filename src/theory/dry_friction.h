#pragma once

#include <cmath>

namespace tribofem::theory {

/// Coulomb's friction of a block that starts at rest on a plane.
struct SlidingBlock {
  double static_coefficient = 0;
  double kinetic_coefficient = 0;
  double normal_load = 0;
  double tangential_force = 0;

  /// The half-angle of the friction cone.
  double cone_angle() const { return std::atan(static_coefficient); }
  double breakaway_force() const { return static_coefficient * normal_load; }
  /// A force on the cone itself sticks, however the product rounds.
  bool slides() const { return tangential_force > breakaway_force() * (1 + 1e-14); }
  double friction_force() const { return slides() ? kinetic_coefficient * normal_load : tangential_force; }
};

/// The reaction on a pin that turns in a loose bush touches a circle of this radius, r sin(atan f).
inline double friction_circle_radius(double radius, double friction_coefficient) {
  return radius * friction_coefficient / std::hypot(1.0, friction_coefficient);
}

/// The force at the axle that keeps a wheel rolling, when the ground's reaction leads the axle by the arm.
inline double rolling_force(double load, double arm, double radius) { return load * arm / radius; }

}  // namespace tribofem::theory
