#include "numerics/time_driver.h"

#include <algorithm>
#include <cmath>

#include "core/errors.h"

namespace tribofem {

bool StepControl::accepts(double step, double error_ratio, const StepMethod& method) {
  constexpr double margin = 0.85;  // which keeps rejections rare
  const double ideal = std::isfinite(error_ratio) ? margin * step / std::pow(error_ratio + 1e-30, 1 / method.order) : 0;
  if (error_ratio <= 1) {
    // A step that a stop has cut short says nothing against the length that was wanted.
    const double trusted = rejections > 0 ? step : std::max(wanted, 5 * step);
    wanted = std::min({ideal, trusted, method.most_growth * step, method.longest});
    rejections = 0;
    return true;
  }
  ++rejections;
  if (rejections > 60) throw not_converged("no step is short enough to meet the tolerance.", "tolerance");
  wanted = std::max(ideal, step / 5);
  return false;
}

std::vector<Stop> widening_stops(double end, double time_constant, int frames, int least) {
  const int per_frame = (least + frames - 1) / frames;
  const int count = per_frame * frames;
  const double span = std::log1p(end / time_constant);
  std::vector<Stop> stops;
  for (int i = 1; i < count; ++i) stops.push_back({time_constant * std::expm1(span * i / count), i % per_frame == 0});
  stops.push_back({end, true});
  return stops;
}

void Transient::step_toward(double target, StepControl& control) {
  const double remaining = target - time();
  invariant(remaining > 0 && control.wanted > 0, "time runs forward");
  double step = 0;
  do {  // evened out, so that the last step before a stop is not a sliver
    step = std::isinf(remaining) ? control.wanted
                                 : remaining / std::max(1.0, std::ceil(remaining / control.wanted - 1e-9));
  } while (!control.accepts(step, try_step(step), method()));
  accept_step(step, step == remaining ? target : time() + step);
}

void Transient::run_through(const std::vector<Stop>& stops, TimeCursor& cursor, const Progress& progress,
                            CheckpointStore* store) {
  while (cursor.next_stop < stops.size() && !has_ended()) {
    const Stop& stop = stops[cursor.next_stop];
    if (time() < stop.time) {
      const double landing = next_landing();
      step_toward(landing * (1 + same_time) < stop.time ? landing : stop.time, cursor.control);
      record();
    }
    const bool arrived = time() >= stop.time && !has_ended();
    if (has_ended() || (arrived && stop.is_frame)) show_frame();
    if (arrived && stop.is_event) handle_event();
    if (arrived) ++cursor.next_stop;
    progress(status());
    if (store != nullptr && store->is_due()) save(*store);
  }
}

}  // namespace tribofem
