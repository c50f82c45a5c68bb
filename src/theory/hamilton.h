#pragma once

#include <array>

namespace tribofem::theory {

/// The stress under a sliding sphere, in the explicit form of G. M. Hamilton (1983): Hertz's pressure p on a circle,
/// and a traction `friction` times p along x.
struct HamiltonField {
  double radius = 0;
  double peak_pressure = 0;
  double poisson_ratio = 0;
  double friction = 0;

  /// xx, yy, zz, xy, yz, xz at the depth z >= 0. Tension is positive.
  std::array<double, 6> stress(double x, double y, double z) const;
};

}  // namespace tribofem::theory
