#pragma once

#include <optional>

#include "clutch/wear/face.h"

namespace tribofem {

/// How the plate presses on the lining at each node.
struct LiningContact {
  Nodal interference;  ///< a - g - w
  Nodal deflection;    ///< equal to the interference where they touch, and larger elsewhere
  Nodal pressure;
};

/// One implicit stage of a step: interference = predictor + advance - wear_factor r p.
struct WearStage {
  const Nodal& predictor;       ///< the interference after the wear of the earlier stages
  double wear_factor;           ///< c f times the stage's share of the step; zero for the elastic response alone
  std::optional<double> force;  ///< if given, it decides the advance, which is then a first guess
  Advance advance;
  const Nodal* steepness = nullptr;  ///< for a law that is not linear: a factor on `wear_factor` at each node

  double wear_factor_at(std::size_t node) const {
    return steepness != nullptr ? wear_factor * (*steepness)[node] : wear_factor;
  }
};

/// The elastic lining.
class Foundation {
 public:
  virtual ~Foundation() = default;

  /// Solves for the contact, starting from an earlier one. Returns the advance, or nothing if the contact
  /// region did not settle.
  virtual std::optional<Advance> solve(const WearStage& stage, LiningContact& contact) = 0;
};

/// p = k z at each node by itself.
std::unique_ptr<Foundation> winkler_foundation(const FaceNodes& face, double stiffness);

/// p = k z - G laplace(z), with free edges.
std::unique_ptr<Foundation> pasternak_foundation(const FaceNodes& face, double stiffness, double shear_stiffness);

}  // namespace tribofem
