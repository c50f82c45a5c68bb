#pragma once

#include <functional>

namespace tribofem {

/// The state of a point where two surfaces slide on each other, in SI.
struct Rubbing {
  double pressure = 0;
  double speed = 0;
  double temperature = 0;
  double rise = 0;  ///< of the temperature, by the heat of the rubbing
};

/// A law of friction gives the coefficient, and a law of wear the depth that is lost for each distance slid. Either may
/// be built in, a formula, or a caller's own function.
using RubbingLaw = std::function<double(const Rubbing&)>;

/// These throw bad input, with the cause "friction" or "wear law", that says where the law is negative or has no value.
double friction_by(const RubbingLaw& law, const Rubbing& at);
/// Nothing wears without pressure.
double wear_by(const RubbingLaw& law, const Rubbing& at);

/// Amontons and Coulomb: one coefficient.
inline RubbingLaw coulomb_friction(double coefficient) {
  return [=](const Rubbing&) { return coefficient; };
}

/// Reye: the worn volume goes with the work of friction.
inline RubbingLaw reye_wear(double coefficient, RubbingLaw friction) {
  return [=, friction = std::move(friction)](const Rubbing& at) {
    return coefficient * friction_by(friction, at) * at.pressure;
  };
}

}  // namespace tribofem
