#pragma once

#include <algorithm>

namespace tribofem::theory {

/// Two wheels that are pressed together. Rolling friction takes the torque N u from each.
struct FrictionWheels {
  double driver_radius = 0;
  double driven_radius = 0;
  bool internal = false;  ///< the smaller wheel rolls inside the larger
  double friction_coefficient = 0;
  double rolling_arm = 0;
  double preload = 0;

  double rolling_torque() const { return preload * rolling_arm; }
  double grip() const { return friction_coefficient * preload; }

  /// T = (M - N u) / r: what the contact must pass on for this torque on the driver.
  double demanded_force(double torque) const { return std::max(0.0, torque - rolling_torque()) / driver_radius; }
  bool slips(double torque) const { return demanded_force(torque) > grip(); }
  double tangential_force(double torque) const { return std::min(demanded_force(torque), grip()); }
  /// T R - N u. If it is negative, the driven wheel does not turn.
  double output_torque(double torque) const { return tangential_force(torque) * driven_radius - rolling_torque(); }
  double maximum_torque() const { return grip() * driver_radius + rolling_torque(); }

  /// The sum of the curvatures, for Hertz's contact.
  double curvature() const {
    const double smaller = std::min(driver_radius, driven_radius);
    const double larger = std::max(driver_radius, driven_radius);
    return 1 / smaller + (internal ? -1 : 1) / larger;
  }
};

}  // namespace tribofem::theory
