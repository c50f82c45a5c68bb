#include "theory/motor.h"

#include <cmath>

namespace tribofem::theory {

double Motor::speed_after(double time, double initial_speed, double load, double load_rate) const {
  // With x the time over the time constant, the responses to a step and to a ramp carry the factors
  // (1 - exp(-x)) / x and (x - 1 + exp(-x)) / x^2.
  const double x = time * stall_torque / (inertia * no_load_speed);
  const double step = x > 0 ? -std::expm1(-x) / x : 1;
  const double ramp = x > 1e-3 ? (1 - step) / x : 0.5 - x / 6 + square(x) / 24 - cube(x) / 120;
  return initial_speed + time * ((torque(initial_speed) - load) * step - load_rate * time * ramp) / inertia;
}

}  // namespace tribofem::theory
