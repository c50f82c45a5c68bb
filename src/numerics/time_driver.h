#pragma once

#include "core/constants.h"
#include "core/history.h"

namespace tribofem {

/// What the control needs to know of a method.
struct StepMethod {
  double order;                   ///< the power of the step that its error estimate goes with
  double most_growth = infinity;  ///< from one step to the next, for a method that is stable only so
  double longest = infinity;
};

/// Chooses the steps from their error estimates.
struct StepControl {
  double wanted = 0;
  int rejections = 0;  ///< in a row

  /// Judges a step by its error over the allowed one.
  bool accepts(double step, double error_ratio, const StepMethod& method);
};

/// Times that differ by less than this share count as one, so that no step between them is lost in round-off.
inline constexpr double same_time = 1e-9;

/// A time on which a step must end.
struct Stop {
  double time;
  bool is_frame = false;
  bool is_event = false;
};

/// At least so many stops, even in log(1 + time / time constant): evenly spaced in a short run, and ever wider in a
/// long one. The frames are spread evenly among them.
std::vector<Stop> widening_stops(double end, double time_constant, int frames, int least);

/// Where a history stands. A checkpoint holds it byte for byte.
struct TimeCursor {
  std::size_t next_stop = 0;
  StepControl control;
};

/// A problem in time, on one mesh. It knows how to take one step; this class drives it.
class Transient {
 public:
  virtual ~Transient() = default;

 protected:
  /// Through the rising stops from the cursor on, with frames, progress and, if there is a store, checkpoints.
  void run_through(const std::vector<Stop>& stops, TimeCursor& cursor, const Progress& progress,
                   CheckpointStore* store = nullptr);
  /// Takes the next step toward the target that passes the error test, and does not record it.
  void step_toward(double target, StepControl& control);

 private:
  virtual StepMethod method() const = 0;
  virtual double time() const = 0;
  /// Returns the step's error over the allowed one; infinity if it had no solution.
  virtual double try_step(double step) = 0;
  /// Makes the last trial the state, at the time `end`.
  virtual void accept_step(double step, double end) = 0;
  virtual void record() = 0;
  virtual void show_frame() = 0;
  virtual std::string status() const = 0;
  /// The next time besides the stops on which a step must end, such as a corner of an input.
  virtual double next_landing() const { return infinity; }
  virtual bool has_ended() const { return false; }
  virtual void handle_event() {}
  virtual void save(CheckpointStore& /*store*/) {}
};

}  // namespace tribofem
