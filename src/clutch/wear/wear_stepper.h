#pragma once

#include "clutch/wear/foundation.h"
#include "numerics/esdirk.h"

namespace tribofem {

struct WearState {
  double rotation = 0;
  double approach = 0;
  double friction_work = 0;
  Nodal wear;
  LiningContact contact;
  Vec2 tilt = {};
};

/// Reye's law dw/dalpha = c f p r, or the lining's own, on one mesh, one implicit step at a time.
class WearStepper {
 public:
  WearStepper(const FaceNodes& face, const Lining& lining);

  /// The unworn lining. A force overrides the approach.
  WearState start(const Nodal& gap, double approach, const Clamping& clamping);
  /// The elastic response to a new clamping.
  void clamp(WearState& state, const Clamping& clamping);

  /// Returns the step's error estimate as a force: k times the integral of the error in the wear depth.
  /// It is infinite if a stage had no solution.
  double step(const WearState& from, const Clamping& clamping, double rotation, WearState& to,
              const esdirk::Method& method = esdirk::fourth_order);

  WearRecord record(const WearState& state) const;
  double force(const WearState& state) const;
  double deepest_wear(const WearState& state) const { return largest_of(face_.comm(), state.wear); }
  /// The mean relative deviation of the wear rate from that of a run-in face: uniform, or a plane if it tilts.
  double unevenness(const WearState& state, const Clamping& clamping) const;
  /// The plane of p r on such a face, under a unit force.
  const Advance& run_in_plane() const { return run_in_plane_; }

 private:
  /// Those that would wear as fast by Reye's law.
  Nodal wearing_pressures(const Nodal& pressures) const;
  /// Of the friction about the axis.
  double torque(const Nodal& pressures) const;
  std::optional<Advance> solve_stage(WearStage stage, LiningContact& contact);
  Advance best_plane(const Nodal& wearing) const;
  const FaceNodes& face_;
  Lining lining_;
  std::unique_ptr<Foundation> foundation_;
  std::array<Nodal, esdirk::stages> wearing_;
  Nodal scratch_;
  Advance run_in_plane_;
};

}  // namespace tribofem
