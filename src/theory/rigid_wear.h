#pragma once

#include <cmath>

#include "core/constants.h"

/// A rigid body that has lost a volume to a counterface. An elastic one tends to it as its scar grows deep, and the
/// pressure on the scar then becomes uniform. Curvatures are those of the gap.
namespace tribofem::theory {

struct Scar {
  double depth;
  double semi_axis_x;
  double semi_axis_y;
  double area;
};

inline Scar scar_of_ball(double volume, double curvature_x, double curvature_y) {
  const double depth = std::sqrt(volume * std::sqrt(curvature_x * curvature_y) / pi);
  return {depth, std::sqrt(2 * depth / curvature_x), std::sqrt(2 * depth / curvature_y), 2 * volume / depth};
}

/// Its axis lies along y.
inline Scar scar_of_roller(double volume, double curvature, double length) {
  const double half_width = std::cbrt(1.5 * volume / (curvature * length));
  return {curvature * square(half_width) / 2, half_width, length / 2, 2 * half_width * length};
}

}  // namespace tribofem::theory
