#include "lubrication/lubricant/flow_law.h"

namespace tribofem {

Turbulence::Turbulence(const Lubricant& oil, double viscosity, double thickness, Vec2 velocity) : velocity_(velocity) {
  if (oil.flow == Flow::laminar) return;
  reynolds_ = oil.supply_density().value_or(0) * norm(velocity) * thickness / viscosity;
  const double way = oil.flow == Flow::turbulent ? 1 : std::clamp(reynolds_ / 500 - 1, 0.0, 1.0);
  share_ = reynolds_ > 0 ? cube(way) * (10 - 15 * way + 6 * square(way)) : 0;  // two derivatives are continuous
  if (is_present()) drag_factor_ += share_ * 0.0012 * std::pow(reynolds_, 0.94);
}

LocalFlow Turbulence::applied_to(LocalFlow laminar) const {
  if (!is_present()) return laminar;
  const double along = laminar.conductance.xx / (1 + share_ * 0.0136 / 12 * std::pow(reynolds_, 0.90));
  const double across = laminar.conductance.xx / (1 + share_ * 0.0043 / 12 * std::pow(reynolds_, 0.96));
  const auto [x, y] = 1 / norm(velocity_) * velocity_;
  laminar.conductance = {along * x * x + across * y * y, along * y * y + across * x * x, (along - across) * x * y};
  laminar.drag = drag_factor_ * laminar.drag;
  return laminar;
}

double Turbulence::eddy_viscosity(double height) const {
  if (!is_present()) return 0;
  constexpr double karman = 0.4;
  constexpr double sublayer = 10.7;
  // In wall units. Unlike the distance to the nearer wall, it has no kink in the middle.
  const double distance = std::sqrt(reynolds_ * drag_factor_) * height * (1 - height);
  return share_ * karman * (distance - sublayer * std::tanh(distance / sublayer));
}

}  // namespace tribofem
