#pragma once

#include "clutch/wear/wear_extremes.h"
#include "clutch/wear/wear_checkpoint.h"

namespace tribofem {

/// The whole history of wear on one mesh, written into the journal.
class WearPass {
 public:
  /// Goes on from the store if the journal has a history.
  WearPass(const WearModel& model, const FaceNodes& face, WearJournal& journal, Spectator spectator,
           CheckpointStore* store);

  /// To the end of the run, or until the lining is worn through. Returns the extremes at that point.
  WearExtremes run();

  /// Turns on beyond the end, unrecorded, if the face is not yet run in.
  void find_run_in();

 private:
  /// A rotation on which a step ends.
  struct Stop {
    double rotation;
    bool is_frame;
    bool changes_clamping;
  };

  std::vector<Stop> plan_stops() const;
  const Clamping& clamping() const;
  /// Takes the next step that passes the error test.
  void advance(double target, double tolerance);
  /// The length of the step from the present state at which a function of the state passes through zero.
  double locate(double step, const std::function<double(const WearState&)>& event);
  void record();
  void show_frame();

  const WearModel& model_;
  const FaceNodes& face_;
  WearJournal& journal_;
  Spectator spectator_;
  CheckpointStore* store_;
  WearStepper stepper_;
  Nodal gap_;
  double time_constant_;
  WearState state_;
  WearState trial_;
};

}  // namespace tribofem
