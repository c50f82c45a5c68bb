#include "lubrication/thermal/heat_balance.h"

#include <algorithm>
#include <cmath>

#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"
#include "numerics/roots.h"

namespace tribofem {

std::optional<double> HeatBalance::temperature() const {
  return lubricant_.heating ? std::optional(lubricant_.heating->supply_temperature + rise_) : std::nullopt;
}

void HeatBalance::settle(const std::function<void(double)>& run, const std::function<Losses()>& measure) {
  if (!lubricant_.heating) return run(lubricant_.viscosity);
  const Heating& oil = *lubricant_.heating;
  const auto rise_from_losses = [&] {
    run(oil.viscosity_at(oil.supply_temperature + rise_));
    const auto [power, flow] = measure();
    if (oil.share * power <= 0) return 0.0;
    if (!(flow > 0)) throw bad_input("no oil flows through the film, so nothing carries its heat off.", "oil flow");
    return oil.share * power / (oil.density * oil.specific_heat * flow);
  };
  const double room = oil.highest_temperature - oil.supply_temperature;
  if (rise_ == 0) rise_ = std::min({rise_from_losses(), 15.0, room});
  if (rise_ == 0) return;

  // In logarithms the balance is nearly straight, whether the oil warms by a thousandth of a kelvin or by a hundred.
  const double log_room = std::log(room);
  const auto overshoot = [&](double log_rise) {
    if (log_rise > log_room) return not_a_number;
    rise_ = std::exp(log_rise);
    try {
      return log_rise - std::log(rise_from_losses());
    } catch (const Error& error) {
      if (error.status() != Status::bad_input) throw;
      return not_a_number;  // so thin an oil does not carry the load
    }
  };
  std::vector<double> x{std::log(rise_)};
  const double start = x[0];
  if (newton_.solve([&](const auto& at) { return std::vector{overshoot(at[0])}; }, x, 1e-6)) return;

  // The bearing warms up from cold, so the balance that counts is the first.
  // A step may land where the film has failed, with the balance just short of it.
  const auto bounded = [&](double log_rise) { return std::fmin(overshoot(log_rise), 1.0); };
  const auto root = root_of_rising(bounded, std::min(start, 1.0), 0.4, start - 30, log_room, 1e-9);
  if (!root || !(std::abs(overshoot(*root)) < 1e-4))
    throw bad_input(
        "thermal runaway: up to " + to_text(oil.highest_temperature - zero_celsius) +
            " degC there is no temperature at which the film carries the load and the oil carries off the heat.",
        "heat");
}

}  // namespace tribofem
