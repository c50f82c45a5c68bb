#pragma once

namespace tribofem::theory {

/// Two rough surfaces with Gaussian heights, after Greenwood and Tripp, in SI. `separation` is the distance between
/// their mean planes, which a heavy load can make negative.
struct Asperities {
  double roughness = 0;  ///< the root of the sum of the squares of the two surfaces' rms heights
  double density = 0;    ///< summits per area
  double radius = 0;     ///< of a summit
  double modulus = 0;    ///< E*, with 1 / E* the sum of (1 - nu^2) / E
  double friction_coefficient = 0;

  /// (16 sqrt(2) / 15) pi (density radius roughness)^2 sqrt(roughness / radius) E* F_5/2(separation / roughness)
  double pressure(double separation) const;

  /// The mean gap that the oil fills: positive, and equal to the separation once nothing touches.
  double gap(double separation) const;
  double separation_at(double gap) const;
};

}  // namespace tribofem::theory
