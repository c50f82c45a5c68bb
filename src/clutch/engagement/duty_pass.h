#pragma once

#include "clutch/engagement/duty_checkpoint.h"
#include "clutch/engagement/survey.h"
#include "numerics/cycle_sum.h"

namespace tribofem {

/// All engagements on one mesh, written into the checkpoint. Its time is the number of the engagement.
///
/// A jump is the linear prediction of a CycleSum. The engagement at its end shows by how much the prediction's own
/// increment is off there. That defect grew with the square of the cycles, so its sum corrects the jump, and is the
/// error estimate.
class DutyPass final : public Transient {
 public:
  /// From one pass to the next, the errors that steps and jumps may make are multiplied by this.
  static constexpr double tightening = 0.4;

  /// Goes on from the checkpoint if that has a duty.
  DutyPass(MeshedClutch& clutch, DutyCheckpoint& checkpoint, Progress progress);

  /// To the last engagement, to the one in which the lining wears through, or to the last before one that no longer
  /// locks.
  void run(CheckpointStore* store);

  ClutchFigures figures();
  /// The relative error that steps or jumps may leave in a figure. Two passes may take the same jumps, where the stops
  /// set them.
  double least_error(ClutchFigure figure) const;
  /// Roughly, of all engagements that were run or will be shown.
  double steps() const {
    return (checkpoint_.position.runs + (clutch_.model.wet ? 1 : 2)) *
           std::max(60.0, static_cast<double>(present_.history.size()));
  }
  /// The histories and frames of the engagements that are shown. Those between the first and the last are run again.
  void show(const HistoryObserver& observer, CoupledResult& result);

 private:
  StepMethod method() const override { return {3}; }
  double time() const override { return present_.record.number; }
  double try_step(double step) override;
  void accept_step(double step, double end) override;
  void record() override;
  void show_frame() override;
  std::string status() const override;
  bool has_ended() const override { return is_worn_through(present_.end) || has_faded_ || keeps_slipping(); }
  void save(CheckpointStore& store) override { save_checkpoint(&store, checkpoint_); }

  /// Such a duty takes fewer stops, within an engagement and among them.
  bool is_costly() const { return clutch_.model.wet && clutch_.model.engagements > 10; }
  bool is_worn_through(const ClutchState& state) const;
  bool keeps_slipping() const { return !present_.record.locks && !clutch_.model.release_time; }
  void survey(int number);
  double try_jump(int cycles);

  /// A state, or a change of one, as entries of order one: the heat, the wear less its mean, and two totals.
  Eigen::VectorXd to_entries(const ClutchState& state) const;
  ClutchState moved(const ClutchState& state, const Eigen::VectorXd& by) const;
  Eigen::VectorXd increment_at(const Eigen::VectorXd& offset);

  MeshedClutch& clutch_;
  DutyCheckpoint& checkpoint_;
  Progress progress_;
  Pace pace_;
  double jump_tolerance_;

  SurveyedEngagement first_;
  SurveyedEngagement present_;  // and what a jump from its start needs:
  double heat_scale_ = 0;
  double wear_scale_ = 0;
  Eigen::VectorXd increment_;
  std::optional<CycleSum> prediction_;

  ClutchState trial_;
  int trial_cycles_ = 0;
  bool has_faded_ = false;  // the engagement after the present one does not lock
};

}  // namespace tribofem
