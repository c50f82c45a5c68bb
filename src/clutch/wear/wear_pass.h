#pragma once

#include "clutch/wear/wear_checkpoint.h"
#include "clutch/wear/wear_extremes.h"

namespace tribofem {

/// Each pass also halves the steps' error, so that the change between two passes shows it.
inline double step_tolerance(const WearModel& model, int passes) {
  return std::max(std::ldexp(0.1 * model.accuracy.aim(), -passes), 1e-12);
}

/// The whole history of wear on one mesh, written into the checkpoint.
class WearPass final : public Transient {
 public:
  /// Goes on from the store if the checkpoint has a history.
  WearPass(const WearModel& model, const FaceNodes& face, WearCheckpoint& checkpoint, HistoryObserver observer,
           CheckpointStore* store);

  /// To the end of the run, or until the lining is worn through. Returns the extremes at that point.
  WearExtremes run();

  /// Turns on beyond the end, unrecorded, if the face is not yet run in.
  void find_run_in();

 private:
  StepMethod method() const override { return {esdirk::error_order}; }
  double time() const override { return state_.rotation; }
  double try_step(double step) override;
  void accept_step(double step, double end) override;
  void record() override;
  void show_frame() override;
  std::string status() const override;
  bool has_ended() const override { return checkpoint_.result.summary.worn_through; }
  void handle_event() override;
  void save(CheckpointStore& store) override { save_checkpoint(&store, checkpoint_, nodal_values()); }

  RecordPlaces nodal_values();
  std::vector<Stop> plan_stops() const;
  const Clamping& clamping() const;
  /// The length of the step from the present state at which a function of the state passes through zero.
  double locate(double step, const std::function<double(const WearState&)>& event);
  void append_record();

  const WearModel& model_;
  const FaceNodes& face_;
  WearCheckpoint& checkpoint_;
  HistoryObserver observer_;
  CheckpointStore* store_;
  WearStepper stepper_;
  Nodal gap_;
  double time_constant_;
  double tolerance_ = 0;  // of a step, relative to the force
  WearState state_;
  WearState trial_;
};

}  // namespace tribofem
