#pragma once

#include <algorithm>
#include <cmath>

#include "core/constants.h"

/// A parallel film that is squeezed carries viscosity * factor * (-dh/dt) / h^3.
namespace tribofem::theory {

/// Stefan's.
inline double squeeze_factor_of_disk(double radius) { return 1.5 * pi * std::pow(radius, 4); }

inline double squeeze_factor_of_rectangle(double length, double width) {
  const auto [narrow, wide] = std::minmax(length, width);
  double sum = 0;
  for (int n = 1; n < 400; n += 2) sum += std::tanh(n * pi * wide / (2 * narrow)) / std::pow(n * pi, 5);
  return wide * cube(narrow) * (1 - 192 * narrow / wide * sum);
}

/// A short land of the length L on a centered circular orbit, over mu R (L / c)^3; its stiffness also over the whirl's
/// speed. A film that is not whole keeps only its positive pressures.
struct ShortDamper {
  double damping;
  double stiffness;
};
inline ShortDamper short_damper(double eccentricity_ratio, bool is_whole) {
  const double rest = 1 - square(eccentricity_ratio);
  return {(is_whole ? pi : pi / 2) / std::pow(rest, 1.5), is_whole ? 0 : 2 * eccentricity_ratio / square(rest)};
}

}  // namespace tribofem::theory
