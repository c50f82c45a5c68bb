#pragma once

#include "core/constants.h"

namespace tribofem::theory {

/// A new face carries a uniform pressure. A run-in face wears evenly, so that p r is uniform.
enum class FaceCondition { fresh, run_in };

/// A flat ring that turns against a plate: a clutch face, or a dry thrust pivot.
struct FrictionFace {
  double inner_radius = 0;
  double outer_radius = 0;
  FaceCondition condition = FaceCondition::fresh;

  double area() const { return pi * (outer_radius - inner_radius) * (outer_radius + inner_radius); }
  /// The arm at which the whole friction force would give the face's torque.
  double friction_radius() const {
    const double sum = inner_radius + outer_radius;
    if (condition == FaceCondition::run_in) return sum / 2;
    // (2/3) (re^3 - ri^3) / (re^2 - ri^2) without the factor re - ri, which cancels badly on a narrow ring.
    return 2.0 / 3 * (square(sum) - inner_radius * outer_radius) / sum;
  }
  double torque(double friction_coefficient, double force) const {
    return friction_coefficient * force * friction_radius();
  }
  /// Infinite on the axis of a solid face that is run in.
  double pressure(double force, double radius) const {
    if (condition == FaceCondition::fresh) return force / area();
    return radius > 0 ? force / (2 * pi * (outer_radius - inner_radius) * radius) : infinity;
  }
};

}  // namespace tribofem::theory
