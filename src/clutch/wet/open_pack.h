#pragma once

#include "clutch/wet/wet_face.h"

namespace tribofem {

/// One face of an open pack, whose lining turns over a plate at rest.
struct OpenFace {
  WetFace face;  ///< its initial height is the clearance
  double inner_radius = 0;
  double outer_radius = 0;
  double groove_depth = 0;
  double flow = 0;  ///< which enters at the inner rim
  double temperature = 0;
  double density = 0;
  double heat_capacity = infinity;  ///< per volume. The oil keeps all of the drag's heat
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

  struct Drag {
    double torque = 0;
    double filled_share = 0;  ///< of the face
    double rise = 0;          ///< of the oil that leaves
  };
  Drag at(double speed) const;

 private:
  /// A thin one. If it is full, it has the torque drag viscosity speed, and the flow pumping speed^2 / viscosity.
  struct Ring {
    double share;
    double drag;
    double pumping;
  };

  OpenFace open_;
  std::vector<Ring> rings_;
};

}  // namespace tribofem
