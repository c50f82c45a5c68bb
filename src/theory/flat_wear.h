#pragma once

namespace tribofem::theory {

/// A flat Winkler lining that wears by Reye's law while the plate advances at a constant rate.
struct FlatWear {
  double wear_factor;  ///< Archard's coefficient c f
  double stiffness;
  double initial_approach;
  double approach_rate;  ///< per radian

  /// p = a' (1 - exp(-c f k r alpha)) / (c f r) + k z0 exp(-c f k r alpha), while the plate touches.
  double pressure(double radius, double rotation) const;

  /// The integral of p r^power over a ring: the force for 0, and the torque over f for 1.
  double moment(int power, double inner_radius, double outer_radius, double rotation) const;
};

}  // namespace tribofem::theory
