#pragma once

#include <optional>
#include <vector>

#include "theory/motor.h"

namespace tribofem::theory {

/// A motor, a clutch, and a load at rest.
struct Driveline {
  Motor motor;
  DrivenLoad load;
  double initial_speed = 0;  ///< of the motor, at most its no-load speed
  double free_time = 0;      ///< before the clutch starts to close
  double clutch_torque = 0;  ///< when it slips under the full clamping force
  double ramp_time = 0;      ///< over which that force rises from zero
};

/// The motion of a driveline through free running, slip and lock-up, in closed form. Times count from the moment when
/// the clutch starts to close, so that they are negative while the motor runs free.
class Engagement {
 public:
  struct State {
    double motor_speed;
    double driven_speed;
    double torque;  ///< through the clutch

    double power_loss() const { return torque * (motor_speed - driven_speed); }
  };

  explicit Engagement(const Driveline& driveline);

  State at(double time) const;

  /// When the speeds meet, which they do at zero if the motor stalls. Nothing if the clutch slips for ever.
  std::optional<double> slip_time() const { return slip_time_; }
  bool moves_load() const;
  /// Of both shafts together, just after lock-up.
  double locked_acceleration() const;

  /// The times between 0 and `end` at which the motion has a kink, with those two.
  std::vector<double> phases(double end) const;
  /// The heat of all faces up to a time within the slip.
  double dissipated_energy(double end) const;

 private:
  State slipping(double time) const;
  double breakaway_time() const;
  std::optional<double> find_slip_time() const;

  Driveline line_;
  double closing_speed_;
  std::optional<double> slip_time_;
};

/// The peak temperature rise of a thick plate under a uniform flux that falls linearly to zero over the slip time.
/// The effusivity is sqrt(conductivity density specific heat).
double thick_plate_peak_rise(double initial_flux, double slip_time, double effusivity);

}  // namespace tribofem::theory
