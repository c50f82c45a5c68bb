#pragma once

#include "clutch/plate_heat.h"
#include "fem/diffusion/shifted_diffusion.h"

namespace tribofem {

/// M dT/dt = F temporal(t) - (K + H) T on one mesh of a plate's section, one implicit step at a time. The capacity M,
/// the convection H and the heating F use the Gauss-Lobatto rule. The face is the boundary part "face".
class PlateStepper {
 public:
  PlateStepper(const ElementSpace& space, const Plate& plate, const std::function<double(double)>& radial_flux);

  /// Returns the step's error estimate as a heat: the capacity times the error in the temperature, over the plate.
  double step(const Nodal& from, double time, double step, const std::function<double(double)>& temporal, Nodal& to);

  double stored_heat(const Nodal& rise) const;

 private:
  const ElementSpace& space_;
  ShiftedDiffusion equations_;
  Nodal capacity_;  // these three are condensed
  Nodal convection_;
  Nodal heating_;
  double prepared_step_ = 0;
};

}  // namespace tribofem
