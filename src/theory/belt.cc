#include "theory/belt.h"

#include <algorithm>
#include <cmath>

namespace tribofem::theory {

BeltPath belt_path(double driver_radius, double driven_radius, double center_distance, bool crossed) {
  // The strands lean against the line of the centers.
  const double lean = std::asin((driven_radius + (crossed ? driver_radius : -driver_radius)) / center_distance);
  const double driver_wrap = pi + (crossed ? 2 : -2) * lean;
  const double driven_wrap = pi + 2 * lean;
  return {driver_wrap, driven_wrap,
          2 * center_distance * std::cos(lean) + driver_radius * driver_wrap + driven_radius * driven_wrap};
}

double Belt::effective_friction() const { return friction_coefficient / std::sin(groove_angle / 2); }

double Belt::maximum_torque() const {
  const double gripping = std::max(0.0, pretension - centrifugal_tension());
  return 2 * gripping * std::tanh(effective_friction() * smaller_wrap / 2) * driver_radius;
}

LoadedBelt::LoadedBelt(const Belt& belt, double torque)
    : slips(torque > belt.maximum_torque() || belt.maximum_torque() == 0), belt_(belt) {
  const double half_pull = std::min(torque, belt.maximum_torque()) / (2 * belt.driver_radius);
  tight_tension = belt.pretension + half_pull;
  slack_tension = belt.pretension - half_pull;
  const double gripping = belt.pretension - belt.centrifugal_tension();
  active_arc = slips ? belt.smaller_wrap
                     : std::min(belt.smaller_wrap, 2 * std::atanh(half_pull / gripping) / belt.effective_friction());
}

double LoadedBelt::tension_on_driver(double angle, double wrap) const {
  const double gripping = std::max(0.0, tight_tension - belt_.centrifugal_tension());
  const double crept = std::max(0.0, angle - (wrap - active_arc));
  return tight_tension + gripping * std::expm1(-belt_.effective_friction() * crept);
}

// The mirror image of the driver's active arc.
double LoadedBelt::tension_on_driven(double angle, double wrap) const {
  return tension_on_driver(std::min(wrap - angle, active_arc), active_arc);
}

}  // namespace tribofem::theory
