#include "theory/engagement.h"

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>

#include "numerics/roots.h"

namespace tribofem::theory {

Engagement::Engagement(const Driveline& driveline)
    : line_(driveline),
      closing_speed_(line_.motor.speed_after(line_.free_time, line_.initial_speed, 0)),
      slip_time_(find_slip_time()) {}

double Engagement::breakaway_time() const {
  return line_.clutch_torque > line_.load.torque ? line_.ramp_time * line_.load.torque / line_.clutch_torque : infinity;
}

Engagement::State Engagement::slipping(double time) const {
  const double ramping = std::min(time, line_.ramp_time);
  const double rate = line_.ramp_time > 0 ? line_.clutch_torque / line_.ramp_time : 0;
  const double after_ramp = line_.motor.speed_after(ramping, closing_speed_, 0, rate);
  const double impulse = rate * square(std::max(0.0, ramping - breakaway_time())) / 2 +
                         std::max(0.0, line_.clutch_torque - line_.load.torque) * (time - ramping);
  return {line_.motor.speed_after(time - ramping, after_ramp, line_.clutch_torque), impulse / line_.load.inertia,
          time < line_.ramp_time ? rate * time : line_.clutch_torque};
}

// The slip may rise at first, but once it falls it goes on falling: it has one root at most.
std::optional<double> Engagement::find_slip_time() const {
  const Motor& motor = line_.motor;
  const double driven_acceleration = std::max(0.0, line_.clutch_torque - line_.load.torque) / line_.load.inertia;
  const bool gains = (motor.stall_torque - line_.clutch_torque) / motor.inertia < driven_acceleration;
  const bool motor_levels_off = std::isfinite(motor.no_load_speed) && driven_acceleration > 0;
  if (!gains && !motor_levels_off) return std::nullopt;
  if (closing_speed_ == 0 && (motor.stall_torque == 0 || (gains && line_.ramp_time == 0))) return 0.0;

  const auto slip = [&](double time) {
    const State state = slipping(time);
    return state.motor_speed - state.driven_speed;
  };
  double late = 1;
  while (slip(late) > 0) late *= 2;
  while (late > 0 && slip(late / 2) <= 0) late /= 2;
  if (!std::isfinite(late)) return std::nullopt;
  return root_between(slip, late / 2, late, 0);
}

bool Engagement::moves_load() const {
  if (slip_time_ == 0.0) return line_.motor.stall_torque > line_.load.torque;
  return breakaway_time() < slip_time_.value_or(infinity);
}

double Engagement::locked_acceleration() const {
  if (!slip_time_ || !moves_load()) return 0;
  return (line_.motor.torque(slipping(*slip_time_).driven_speed) - line_.load.torque) /
         (line_.motor.inertia + line_.load.inertia);
}

Engagement::State Engagement::at(double time) const {
  const auto& [motor, load] = std::pair{line_.motor, line_.load};
  if (time < 0) return {motor.speed_after(time + line_.free_time, line_.initial_speed, 0), 0, 0};
  if (!slip_time_ || time <= *slip_time_) return slipping(time);

  // The torque through the locked clutch tends to the load's, so it never slips again.
  const Motor both{motor.inertia + load.inertia, motor.stall_torque, motor.no_load_speed};
  const double speed = both.speed_after(time - *slip_time_, slipping(*slip_time_).driven_speed, load.torque);
  if (speed <= 0) return {0, 0, motor.stall_torque};
  return {speed, speed, (load.inertia * motor.torque(speed) + motor.inertia * load.torque) / both.inertia};
}

std::vector<double> Engagement::phases(double end) const {
  std::vector<double> times{0};
  for (const double kink : {breakaway_time(), line_.ramp_time})
    if (kink > times.back() && kink < end) times.push_back(kink);
  times.push_back(end);
  return times;
}

double Engagement::dissipated_energy(double end) const {
  const auto power = [&](double time) { return slipping(time).power_loss(); };
  const std::vector<double> times = phases(end);
  double energy = 0;
  for (std::size_t i = 1; i < times.size(); ++i)
    energy += boost::math::quadrature::gauss_kronrod<double, 31>::integrate(power, times[i - 1], times[i], 12, 1e-11);
  return energy;
}

// T(t) = 2 q0 sqrt(t / pi) (1 - 2 t / (3 ts)) / e, which is largest at ts / 2.
double thick_plate_peak_rise(double initial_flux, double slip_time, double effusivity) {
  return 4.0 / 3 * initial_flux * std::sqrt(slip_time / (2 * pi)) / effusivity;
}

}  // namespace tribofem::theory
