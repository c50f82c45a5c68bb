#pragma once

#include "clutch/engagement/meshed_clutch.h"

namespace tribofem {

/// Heat, wear and motion together, one implicit step at a time. Within a stage the plate is linear, so the iteration
/// runs on the face alone: flux, then temperature and swelling, then pressure and friction.
class SlipStepper {
 public:
  /// The tolerance is that of a step, relative to the clutch's scales.
  SlipStepper(MeshedClutch& clutch, double tolerance) : clutch_(clutch), tolerance_(tolerance) {}

  SlipState first_touch(const ClutchState& start) const;

  /// Returns the step's error over the allowed one; infinity if a stage did not converge. Throws as the laws do.
  double step(const SlipState& from, double step, SlipState& to) const;

  /// The plate's heat after so long without friction.
  Eigen::MatrixXd cooled(const SlipState& from, double span) const;

 private:
  struct Response;
  /// The rates of all but the heat, whose source is in the first entries: see `Entry`.
  Eigen::VectorXd rates(const SlipState& state) const;
  bool solve_stage(const Response& response, const Eigen::VectorXd& known, SlipState& stage) const;
  /// That of the plate's heat, for its norm.
  double heat_scale() const;

  MeshedClutch& clutch_;
  double tolerance_;
};

}  // namespace tribofem
