#pragma once

#include "clutch/engagement/meshed_clutch.h"

namespace tribofem {

/// The clutch at one time of an engagement.
struct SlipState : ClutchState {
  double time = 0;
  double motor_speed = 0;
  double driven_speed = 0;
  double impulse = 0;  ///< the integral of the torque
  bool load_turns = false;
  Eigen::VectorXd overlap = {};
  Eigen::VectorXd traction = {};
  Eigen::VectorXd wearing = {};  ///< the depth for each distance slid

  double slip() const { return motor_speed - driven_speed; }
};

/// Heat, wear and motion together, one implicit step at a time. Within a stage the plate is linear, so the iteration
/// runs on the face alone: flux, then temperature and swelling, then pressure and friction.
class SlipStepper {
 public:
  /// The tolerance is that of a step, relative to the clutch's scales.
  SlipStepper(MeshedClutch& clutch, double tolerance) : clutch_(clutch), tolerance_(tolerance) {}

  SlipState first_touch(const ClutchState& start) const;

  /// Returns the step's error over the allowed one; infinity if a stage did not converge. Throws as the laws do.
  double step(const SlipState& from, double step, SlipState& to) const;

 private:
  struct Response;
  /// The rates of all but the heat, whose source is in the first entries: see `Entry`.
  Eigen::VectorXd rates(const SlipState& state) const;
  bool solve_stage(const Response& response, const Eigen::VectorXd& known, SlipState& stage) const;

  MeshedClutch& clutch_;
  double tolerance_;
};

}  // namespace tribofem
