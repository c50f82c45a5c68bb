#pragma once

namespace tribofem::theory {

/// A new face carries a uniform pressure. A run-in face wears evenly, so that p r is uniform.
enum class FaceCondition { fresh, run_in };

/// A flat ring that turns against a plate: a clutch face, or a dry thrust pivot.
struct FrictionFace {
  double inner_radius = 0;
  double outer_radius = 0;
  FaceCondition condition = FaceCondition::fresh;

  double area() const;
  /// The arm at which the whole friction force would give the face's torque.
  double friction_radius() const;
  double torque(double friction_coefficient, double force) const {
    return friction_coefficient * force * friction_radius();
  }
  /// Infinite on the axis of a solid face that is run in.
  double pressure(double force, double radius) const;
};

}  // namespace tribofem::theory
