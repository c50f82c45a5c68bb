#pragma once

#include "core/constants.h"

namespace tribofem::theory {

/// A motor whose torque falls along the line Cm = C0 (1 - w / w0). An infinite w0 keeps it constant.
struct Motor {
  double inertia = 0;
  double stall_torque = 0;
  double no_load_speed = infinity;

  double torque(double speed) const { return stall_torque * (1 - speed / no_load_speed); }

  /// The solution of J dw/dt = Cm - (load + load_rate t).
  double speed_after(double time, double initial_speed, double load, double load_rate = 0) const;
};

/// What a motor drives. Its torque resists like friction: it holds the shaft at rest, and never turns it backward.
struct DrivenLoad {
  double inertia = 0;
  double torque = 0;
};

}  // namespace tribofem::theory
