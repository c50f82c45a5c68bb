#include "lubrication/transient/cycle_heat.h"

#include "lubrication/thermal/heat_balance.h"

namespace tribofem {
namespace {

/// In K. The oil warms up from cold, so the balance that counts is the first.
constexpr double first_rise = 10;
constexpr int most_tries = 30;

double room_of(const Heating& oil) { return oil.highest_temperature - oil.supply_temperature; }

}  // namespace

double CycleHeat::rise(const Heating& oil) const {
  if (oil.share == 0) return 0;
  return rise_ > 0 ? rise_ : std::min(first_rise, room_of(oil));
}

MovingFilm CycleHeat::warmed(MovingFilm model) const {
  if (const auto& oil = model.oil.heating) {
    model.temperature = oil->supply_temperature + rise(*oil);
    model.film.flow = uniform_flow(model.oil, oil->viscosity_at(model.temperature), model.temperature);
  }
  if (!model.clearance_change) return model;
  const double change = model.clearance_change(model.temperature);
  model.lands.shape = [cold = model.lands.shape, change](Vec2 at) { return cold(at) + change; };
  model.narrowest = [cold = model.narrowest, change](Vec2 place) {
    const Minimum least = cold(place);
    return Minimum{least.place, least.value + change};
  };
  if (model.narrowest({}).value <= 0) throw bad_input("the bearing seizes: heat has closed its clearance.", "seizure");
  return model;
}

/// A step may have gone past the balance to where the film fails. Returns false once there is no room left for that.
bool CycleHeat::retreat(double closing_rise) {
  closing_rise_ = closing_rise;
  is_held_ = closing_rise - open_rise_ < 0.02 * closing_rise + 0.1;
  rise_ = is_held_ ? closing_rise : (open_rise_ + closing_rise) / 2;
  return !is_held_;
}

bool CycleHeat::balance(const MovingFilm& model, FilmHistory& history) {
  if (!model.oil.heating) return true;
  const Heating& oil = *model.oil.heating;
  // Reynolds cavities may let out more oil than the feeds gave, and that cools nothing.
  const Losses losses{history.values[FilmOutcome::power_loss] + history.overall.pump_power,
                      std::min(history.values[FilmOutcome::outflow], history.overall.fed_flow)};
  const double now = rise(oil);
  HistoryHeat& heat = history.heat.emplace(HistoryHeat{now, oil.share * losses.power, losses.oil_flow});
  if (is_held_ || now == 0) return true;
  if (model.repeats && history.has_closed) return !retreat(now);

  const double lack = std::log(std::max(losses.rise(oil), 1e-9) / now);
  double step = step_to_balance(oil, now, lack);
  // Two passes on one mesh show the true slope.
  if (const double secant = lack * std::log(now / open_rise_) / (open_lack_ - lack); tries_ > 0 && secant / lack > 0)
    step = std::min(secant / step, 3.0) * step;
  open_rise_ = now;
  open_lack_ = lack;
  rise_ = std::min(now * std::exp(std::min(step, 1.0)), room_of(oil));
  if (rise_ >= closing_rise_ && !retreat(closing_rise_)) return false;

  heat.miss = std::abs(step);
  const auto viscosity = [&](double at) { return oil.viscosity_at(oil.supply_temperature + at); };
  heat.thinning = std::abs(std::log(viscosity(now) / viscosity(now * std::exp(step))));
  const bool stands = std::max(heat.thinning, heat.miss / 3) <= model.aim() / 3;
  tries_ = stands ? 0 : tries_ + 1;
  if (!stands && now >= room_of(oil) && lack > 0) throw no_heat_balance(oil);
  if (tries_ > most_tries) throw not_converged("the history and its temperature did not settle on each other.", "heat");
  return stands;
}

}  // namespace tribofem
