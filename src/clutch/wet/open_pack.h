#pragma once

#include "clutch/heat/element_line.h"
#include "clutch/wet/wet_face.h"

namespace tribofem {

/// One face of an open pack, whose lining turns over a plate at rest.
struct OpenFace {
  WetFace face;  ///< its initial height is the clearance
  double inner_radius = 0;
  double outer_radius = 0;
  double groove_depth = 0;
  double flow = 0;  ///< which enters at the inner rim
  double viscosity = 0;
  double density = 0;
};

/// The drag of such a face, from the means around each ring of it.
///
/// The centrifugal force pumps the flow 0.3 density speed^2 r (integral of h^3 / (12 mu) around the ring) through a
/// full gap. Where that is more than the supply, the film parts into streaks, and only their share of the ring is
/// sheared. That is Jakobsson, Floberg and Olsson's model, along the radius.
class OpenPack {
 public:
  /// A higher level has finer meshes.
  OpenPack(const OpenFace& open, int level);

  double torque(double speed) const;
  /// The share of the face that is wet.
  double filled_share(double speed) const;

 private:
  Eigen::ArrayXd fills(double speed) const { return (parting_speeds_ / speed).square().min(1); }

  // Of thin rings.
  Eigen::ArrayXd areas_;
  Eigen::ArrayXd drags_;  // the torque per speed, if they are full
  Eigen::ArrayXd parting_speeds_;
};

}  // namespace tribofem
