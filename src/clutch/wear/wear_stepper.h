#pragma once

#include "clutch/wear/foundation.h"
#include "numerics/esdirk.h"

namespace tribofem {

struct Lining {
  double friction_coefficient = 0;
  double wear_coefficient = 0;  ///< worn volume per friction work
  double stiffness = 0;         ///< pressure per deflection
  double shear_stiffness = 0;   ///< zero for a Winkler foundation
  std::optional<double> thickness = {};

  /// Archard's coefficient.
  double wear_factor() const { return wear_coefficient * friction_coefficient; }
  /// The rotation over which wear relaxes a pressure by the factor e.
  double time_constant(double radius) const { return 1 / (wear_factor() * stiffness * radius); }
};

/// What holds the plate: a force, or else a rate of approach per radian.
struct Clamping {
  std::optional<double> force;
  double approach_rate = 0;
};

struct WearState {
  double rotation = 0;
  double approach = 0;
  double friction_work = 0;
  Nodal wear;
  LiningLoad bearing;
};

/// The face as a whole at one rotation.
struct WearRecord {
  double rotation = 0;
  double force = 0;
  double torque = 0;
  double approach = 0;
  double worn_volume = 0;
  double friction_work = 0;
  double peak_pressure = 0;
  double minimum_pressure = 0;
  double contact_fraction = 0;
  double deepest_wear = 0;
};

/// Reye's law dw/dalpha = c f p r on one mesh, one implicit step at a time.
class WearStepper {
 public:
  WearStepper(const FaceNodes& face, const Lining& lining);

  /// The unworn lining. A force overrides the approach.
  WearState start(const Nodal& gap, double approach, const Clamping& clamping);
  /// The elastic response to a new clamping.
  void clamp(WearState& state, const Clamping& clamping);

  /// Returns the step's error estimate as a force: k times the integral of the error in the wear depth.
  /// It is infinite if a stage had no solution.
  double step(const WearState& from, const Clamping& clamping, double rotation, WearState& to);

  WearRecord record(const WearState& state) const;
  double force(const WearState& state) const;
  double deepest_wear(const WearState& state) const;
  /// The mean relative deviation of the wear rate from the uniform one of a run-in face.
  double unevenness(const WearState& state, const Clamping& clamping) const;

 private:
  const FaceNodes& face_;
  Lining lining_;
  std::unique_ptr<Foundation> foundation_;
  std::array<Nodal, esdirk::stages> pressures_;
  Nodal scratch_;
};

}  // namespace tribofem
