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

}  // namespace tribofem::theory
