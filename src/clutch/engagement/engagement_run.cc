#include "clutch/engagement/engagement_run.h"

#include <utility>

#include "core/text.h"
#include "numerics/roots.h"

namespace tribofem {
namespace {

constexpr int frames_per_phase = 16;

}  // namespace

EngagementRun::EngagementRun(MeshedClutch& clutch, const Pace& pace, int number, SlipWatcher watcher)
    : clutch_(clutch), pace_(pace), number_(number), watcher_(std::move(watcher)), stepper_(clutch, pace.tolerance) {}

// Even over the expected duration, and ever wider beyond it. They crowd after the ramp, whose end the face feels at
// once.
std::vector<Stop> EngagementRun::plan_stops() const {
  const CoupledClutch& model = clutch_.model;
  const double until_next = model.period.value_or(infinity) - model.line.free_time;
  const double last = model.release_time.value_or(std::min(until_next, 1e6 * clutch_.scales.duration));
  std::vector<Stop> stops;
  const double spacing = pace_.duration / pace_.stops;
  const double ramp = model.line.ramp_time;
  double time = spacing;
  for (int i = 1; time < last - spacing / 4; ++i, time += std::max(spacing, time / pace_.stops))
    if (ramp == 0 || time < ramp - spacing / 4 || time > ramp + 0.7 * spacing)
      stops.push_back({time, i % std::max(pace_.stops / frames_per_phase, 1) == 0});
  for (const double share : {0.0, 0.05, 0.15, 0.4})
    if (ramp > 0 && ramp + share * spacing < last) stops.push_back({ramp + share * spacing, share == 0});
  // Under a ramp, an uneven face starts to touch at one ring. Its pressure there rises as a root of the time, whose
  // error the steps' own estimate does not see.
  for (int halvings = 1; halvings <= 8 && ramp > 0; ++halvings)
    stops.push_back({0.9 * std::ldexp(std::min({spacing, ramp, last}), -halvings), false});
  for (const double corner : model.force_corners)
    if (corner > 0 && corner < last) stops.push_back({corner});
  stops.push_back({last, true});
  std::sort(stops.begin(), stops.end(), [](const Stop& a, const Stop& b) { return a.time < b.time; });
  for (std::size_t i = stops.size() - 1; i > 0; --i)
    if (stops[i].time < stops[i - 1].time * (1 + same_time)) stops[i - 1].time = stops[i].time;
  return stops;
}

double EngagementRun::closing_rate() const {
  const theory::Driveline& line = clutch_.model.line;
  const double torque = clutch_.torque(state_.traction);
  return (state_.load_turns ? (torque - line.load.torque) / line.load.inertia : 0) -
         (line.motor.torque(state_.motor_speed) - torque) / line.motor.inertia;
}

// A motor with a no-load speed levels off, so that a load that gains speed at all will reach it.
bool EngagementRun::slips_for_ever() const {
  const CoupledClutch& model = clutch_.model;
  if (model.release_time || time() < model.line.ramp_time + 2 * clutch_.scales.duration) return false;
  const double gain = (clutch_.torque(state_.traction) - model.line.load.torque) / model.line.load.inertia;
  const bool levels_off =
      std::isfinite(model.line.motor.no_load_speed) && state_.motor_speed < 0.99 * model.line.motor.no_load_speed;
  return std::max(closing_rate(), levels_off ? gain : 0) * 100 * time() < state_.slip();
}

Error EngagementRun::at_this_time(const Error& error) const {
  return {error.status(),
          error.what() + (" That is " + to_text(time(), 4) + " s into engagement " + std::to_string(number_) + "."),
          error.cause()};
}

double EngagementRun::try_step(double step) {
  try {
    const double error = stepper_.step(state_, step, trial_);
    if (!(error <= 1)) return error;
    if (state_.slip() <= 0 && trial_.slip() <= 0) return infinity;  // from rest, it has stepped over the whole slip
    const auto load_keeps_on = [&](const SlipState& state) {
      return state.load_turns ? state.driven_speed : clutch_.model.line.load.torque - clutch_.torque(state.traction);
    };
    trial_changes_load_ = ends_at(load_keeps_on, step);
    if (trial_.slip() < 0)
      clutch_.lining->solid_torque(trial_, clutch_.modes.face_rise(trial_.heat), 0);  // it must hold at rest
    // Under a given deceleration, a stop may fall on the very end of the slip.
    const auto slip_left = [&](const SlipState& state) { return state.slip() - clutch_.model.final_slip; };
    trial_locks_ = ends_at(slip_left, step) || (slip_left(trial_) == 0 && slip_left(state_) > 0);
    return error;
  } catch (const Error&) {
    // A long step may stray to where the friction law fails. Only a very short one shows that the clutch goes there.
    if (step < 1e-7 * pace_.duration) throw;
    return infinity;
  }
}

bool EngagementRun::ends_at(const std::function<double(const SlipState&)>& event, double& step) {
  if (event(trial_) >= 0) return false;
  if (event(state_) <= 0) return true;
  const double whole = step;
  const double at_end = event(trial_);
  const auto after = [&](double length) {
    if (!std::isfinite(stepper_.step(state_, length, trial_)))
      throw not_converged("a step of the slip did not converge.");
    return event(trial_);
  };
  const auto known_or_after = [&](double length) {
    return length == 0 ? event(state_) : length == whole ? at_end : after(length);
  };
  step = root_between(known_or_after, 0, whole, 1e-3 * pace_.tolerance * pace_.duration);
  after(step);
  return true;
}

void EngagementRun::accept_step(double step, double end) {
  if (trial_.time == time() + step) trial_.time = end;
  locks_ = trial_locks_;
  if (trial_changes_load_ && !locks_) {
    trial_.load_turns = !trial_.load_turns;
    trial_.driven_speed = 0;
  }
  std::swap(state_, trial_);
}

void EngagementRun::record() {
  ++steps_;
  if (steps_ > 20000)
    throw not_converged("the slip takes more than 20,000 steps. If the friction law has a jump, smooth it.",
                        "tolerance");
  if (watcher_) watcher_(state_, false);
}

void EngagementRun::show_frame() {
  if (watcher_) watcher_(state_, true);
}

std::string EngagementRun::status() const {
  return "engagement " + std::to_string(number_) + ", " + to_text(time(), 3) + " s, " +
         std::to_string(clutch_.unknowns()) + " unknowns";
}

ClutchState EngagementRun::run(const ClutchState& start, const Progress& progress) {
  try {
    state_ = stepper_.first_touch(start);
    const theory::Driveline& line = clutch_.model.line;
    locks_ = state_.slip() == 0 && (line.motor.stall_torque == 0 || (line.ramp_time == 0 && closing_rate() >= 0));
    record();
    show_frame();
    TimeCursor cursor{0, {std::min(1e-2 * pace_.duration, clutch_.lining->squeeze_time(state_) / 4)}};
    run_through(plan_stops(), cursor, progress);

  } catch (const Error& error) {
    throw at_this_time(error);
  }
  // A clutch that has faded is a result. A period that is too short even for the cold one is a mistake.
  if (number_ == 1 && keeps_slipping() && !has_ended()) {
    const std::optional<double> nominal = theory::Engagement(nominal_driveline(clutch_.model)).slip_time();
    if (nominal && (*nominal > time() || closing_rate() > 0))
      throw bad_input(
          "engagement 1 still slips at the end of its period. Lengthen that, or end the slip by a release time.",
          "period");
  }
  return cool();
}

// The stops widen geometrically, as the heat's own times do. A locked clutch may stay clamped.
ClutchState EngagementRun::cool() {
  const double span = clutch_.model.period.value_or(2 * time()) - time();
  // Without a period, the face is also watched until the force has risen in full.
  const double ramp = clutch_.model.line.ramp_time - time();
  const bool is_clamped = locks_ && clutch_.model.stays_clamped;
  const double watched = clutch_.model.period || !is_clamped ? span : std::max(span, ramp);
  const double first = (time() > 0 ? time() : watched) / 4;
  std::vector<Stop> stops;
  for (int i = 1; i <= pace_.stops && watcher_ && watched > 1e-9 * time(); ++i)
    stops.push_back({first * std::expm1(std::log1p(watched / first) * i / pace_.stops),
                     i % (2 * pace_.stops / frames_per_phase) == 0});
  if (!stops.empty() && ramp == watched) stops.back().time = ramp;
  if (!stops.empty() && ramp > 0 && ramp < watched) {
    const auto later =
        std::find_if(stops.begin(), stops.end() - 1, [&](const Stop& stop) { return stop.time >= ramp; });
    stops.insert(later, {ramp});
  }
  SlipState cooling = state_;
  for (const Stop& stop : stops) {
    const double now = stop.time == ramp ? clutch_.model.line.ramp_time : time() + stop.time;
    cooling.heat = stepper_.cooled(cooling, now - std::exchange(cooling.time, now));
    cooling = clutch_.at_rest(cooling, is_clamped ? clutch_.force_at(now) : 0);
    watcher_(cooling, false);
    if (stop.is_frame) watcher_(cooling, true);
  }
  return {stepper_.cooled(state_, span), state_.wear, state_.friction_work};
}

}  // namespace tribofem
