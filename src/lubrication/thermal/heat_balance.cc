#include "lubrication/thermal/heat_balance.h"

#include <algorithm>
#include <cmath>

#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"
#include "numerics/roots.h"

namespace tribofem {

double Losses::rise(const Heating& oil) const {
  if (oil.share * power <= 0) return 0;
  if (!(oil_flow > 0)) throw bad_input("no oil flows through the film, so nothing carries its heat off.", "oil flow");
  return oil.share * power / (oil.density * oil.specific_heat * oil_flow);
}

// The losses are taken to go with the viscosity to the power 2/3: between a given film's 1 and the 1/2 of a given load.
double step_to_balance(const Heating& oil, double rise, double lack) {
  const auto viscosity = [&](double factor) { return oil.viscosity_at(oil.supply_temperature + factor * rise); };
  const double thinning = std::log(viscosity(1) / viscosity(1.01)) / 0.01;
  return lack / (1 + std::max(2 * thinning / 3, 0.0));
}

Error no_heat_balance(const Heating& oil) {
  return bad_input("thermal runaway: up to " + to_text(oil.highest_temperature - zero_celsius) +
                       " degC there is no temperature at which the film carries the load and the oil carries off the "
                       "heat.",
                   "heat");
}

std::optional<double> HeatBalance::temperature() const {
  return lubricant_.heating ? std::optional(lubricant_.heating->supply_temperature + rise_) : std::nullopt;
}

void HeatBalance::warm_to(double rise) {
  rise_ = rise;
  equilibrium_.set_oil(uniform_flow(lubricant_, viscosity(), temperature()), viscosity());
}

Correction HeatBalance::correct(double /*slack*/) {
  const double lack = std::log(rise_from_losses() / rise_);
  const double step = step_to_balance(*lubricant_.heating, rise_, lack);
  const bool is_stuck_at_limit = rise_ >= room() && lack > 0;
  return {std::abs(lack) <= tolerance_, {step}, is_stuck_at_limit ? infinity : std::abs(lack), 1, false};
}

void HeatBalance::settle(MPI_Comm comm, const std::vector<Block*>& others) {
  warm_to(rise_);
  if (rise_ == 0) {
    settle_or_throw(comm, others);
    if (!lubricant_.heating) return;
    const double first = std::min({rise_from_losses(), 15.0, room()});
    if (first == 0) return;
    warm_to(first);
  }
  const double start = std::log(rise_);
  std::vector<Block*> all = others;
  all.push_back(this);
  if (settle_together(comm, all, 30)) warm_up_slowly(comm, others, start);
}

/// The bearing warms up from cold, so the balance that counts is the first. A step may land where the film has failed,
/// with the balance just short of it.
void HeatBalance::warm_up_slowly(MPI_Comm comm, const std::vector<Block*>& others, double start) {
  const auto overshoot = [&](double log_rise) {
    warm_to(std::exp(log_rise));
    try {
      settle_or_throw(comm, others);
      return log_rise - std::log(rise_from_losses());
    } catch (const Error& error) {
      if (error.status() != Status::bad_input) throw;
      return not_a_number;  // so thin an oil does not carry the load
    }
  };
  const auto bounded = [&](double log_rise) { return std::fmin(overshoot(log_rise), 1.0); };
  const auto root = root_of_rising(bounded, std::min(start, 1.0), 0.4, start - 30, std::log(room()), 1e-9);
  if (!root || !(std::abs(overshoot(*root)) < 1e-4)) throw no_heat_balance(*lubricant_.heating);
}

}  // namespace tribofem
