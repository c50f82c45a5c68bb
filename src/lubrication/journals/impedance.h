#pragma once

#include <complex>

#include "lubrication/equilibrium/lands.h"
#include "lubrication/journal_bearing.h"

namespace tribofem {

/// What a rotor feels of a bearing in a small orbit, Z = K + i w C, from the films of its lands.
class Impedance {
 public:
  /// The coordinates of the films are x and y.
  Impedance(const JournalBearing& bearing, std::vector<Coefficients> films)
      : bearing_(bearing), films_(std::move(films)) {}

  /// Tilting pads follow the orbit as their inertia and their pivots let them.
  WhirlCoefficients at(double frequency) const;
  /// None if a rigid rotor of any mass is stable.
  std::optional<WhirlThreshold> threshold() const;

 private:
  std::optional<WhirlThreshold> threshold_of_gas() const;
  /// The exponent of the fastest growing motion of a rotor and its tilting pads together.
  std::complex<double> leading_exponent(double mass) const;

  const JournalBearing& bearing_;
  std::vector<Coefficients> films_;
};

/// It takes two different frequencies or more.
WhirlFit fit_constants(const std::vector<WhirlCoefficients>& whirls);

}  // namespace tribofem
