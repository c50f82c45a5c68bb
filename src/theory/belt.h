#pragma once

#include "core/constants.h"

namespace tribofem::theory {

/// The way of a belt around two pulleys.
struct BeltPath {
  double driver_wrap;
  double driven_wrap;
  double length;
};

/// The pulleys must not overlap.
BeltPath belt_path(double driver_radius, double driven_radius, double center_distance, bool crossed);

/// A belt whose strands' tensions add up to twice the pretension.
struct Belt {
  double driver_radius = 0;
  double smaller_wrap = 0;
  double friction_coefficient = 0;
  double groove_angle = pi;  ///< between a groove's flanks; pi is a flat belt
  double mass_per_length = 0;
  double pretension = 0;
  double speed = 0;  ///< along the belt

  /// f* = f / sin(groove / 2).
  double effective_friction() const;
  /// m v^2, which presses on no pulley.
  double centrifugal_tension() const { return mass_per_length * square(speed); }
  /// On the driver, when (T - m v^2) / (t - m v^2) = exp(f* wrap). Zero once the belt lifts off.
  double maximum_torque() const;
};

/// A belt under a torque on its driver. One that slips has the tensions of the limit.
class LoadedBelt {
 public:
  LoadedBelt(const Belt& belt, double torque);

  /// At an angle from where the belt runs onto a pulley with this wrap.
  double tension_on_driver(double angle, double wrap) const;
  double tension_on_driven(double angle, double wrap) const;

  bool slips;
  double tight_tension;
  double slack_tension;
  /// The last part of each wrap, where the belt creeps and its tension changes.
  double active_arc;

 private:
  Belt belt_;
};

}  // namespace tribofem::theory
