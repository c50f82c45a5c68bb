#pragma once

#include <algorithm>

#include "theory/motor.h"

namespace tribofem::theory {

/// A motor that starts a load from rest through a transmission: J dw/dt = eta Cm - tau Cu at the motor's shaft.
struct StartUp {
  Motor motor;
  DrivenLoad load;
  double ratio = 1;  ///< driven speed over motor speed
  double efficiency = 1;

  double equivalent_inertia() const { return efficiency * motor.inertia + square(ratio) * load.inertia; }
  /// The motor torque that balances the load.
  double needed_torque() const { return ratio * load.torque / efficiency; }
  bool starts() const { return motor.stall_torque > needed_torque(); }

  double steady_speed() const { return motor.no_load_speed * std::max(0.0, 1 - needed_torque() / motor.stall_torque); }
  double time_constant() const {
    return equivalent_inertia() * motor.no_load_speed / (efficiency * motor.stall_torque);
  }

  /// Of the motor.
  double speed(double time) const {
    const Motor loaded{equivalent_inertia() / efficiency, motor.stall_torque, motor.no_load_speed};
    return starts() ? loaded.speed_after(time, 0, needed_torque()) : 0;
  }
};

}  // namespace tribofem::theory
