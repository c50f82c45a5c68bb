#pragma once

#include "clutch/engagement/slip_stepper.h"
#include "core/errors.h"
#include "numerics/esdirk.h"
#include "numerics/time_driver.h"

namespace tribofem {

/// How finely an engagement is followed.
struct Pace {
  double tolerance;  ///< of a step
  double duration;   ///< of the slip, roughly
  int stops;         ///< in that time, and again in the cooling
};

/// Sees an engagement after every step, and at its stops while it cools.
using SlipWatcher = std::function<void(const SlipState&, bool is_frame)>;

/// One engagement: the slip up to lock-up or release, and the cooling up to the next.
class EngagementRun final : public Transient {
 public:
  EngagementRun(MeshedClutch& clutch, const Pace& pace, int number, SlipWatcher watcher = {});

  /// Returns the state at the end of the period.
  ClutchState run(const ClutchState& start, const Progress& progress = ignore_progress);

  const SlipState& end_of_slip() const { return state_; }
  bool locks() const { return locks_; }
  /// Whether the slip has no end: it neither locks, nor is released.
  bool keeps_slipping() const { return !locks_ && !clutch_.model.release_time; }

 private:
  StepMethod method() const override { return {esdirk::error_order}; }
  double time() const override { return state_.time; }
  double try_step(double step) override;
  void accept_step(double step, double end) override;
  void record() override;
  void show_frame() override;
  std::string status() const override;
  bool has_ended() const override { return locks_ || slips_for_ever(); }

  std::vector<Stop> plan_stops() const;
  /// At which the slip falls.
  double closing_rate() const;
  /// Whether an engagement that has had its time is no longer on the way to lock-up.
  bool slips_for_ever() const;
  /// If a function that was positive is no longer so in the trial, shortens the step to its root and says so.
  bool ends_at(const std::function<double(const SlipState&)>& event, double& step);
  ClutchState cool();
  Error at_this_time(const Error& error) const;

  MeshedClutch& clutch_;
  Pace pace_;
  int number_;
  SlipWatcher watcher_;
  SlipStepper stepper_;
  SlipState state_;
  SlipState trial_;
  bool trial_changes_load_ = false;
  bool trial_locks_ = false;
  int steps_ = 0;
  bool locks_ = false;
};

}  // namespace tribofem
