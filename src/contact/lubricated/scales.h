#pragma once

#include "contact/lubricated/problem.h"
#include "theory/film_formulas.h"

namespace tribofem::ehl {

/// The sizes to expect. They place the cells and start the iteration, and enter no result.
struct Scales {
  theory::RollingContact rolling;  ///< with a profile, for the radii that stand in for it
  Vec2 center;
  Vec2 patch;             ///< the semi-axes of the dry contact
  Vec2 doubt;             ///< how far beyond those a profile's may reach
  double flattening = 0;  ///< a^2 / R, for the axis that has more
  double film = 0;
  Vec2 wedge;  ///< how far beyond the patch the dry gap is about that film
  Vec2 body;   ///< how far from the center the gap's slope is 1, where no film is thin
  Box defined{{-infinity, -infinity}, {infinity, infinity}};  ///< where the gap is a number

  /// 1 outside the patch and on its rim, upstream of the center. It falls to 0 within the patch, and downstream.
  double in_inlet(Vec2 at) const;
};

/// Throws bad input, with the cause "coating", "speed", "domain", "half width", "profile", "radius x" or "radius y",
/// for a problem that cannot be solved.
Scales scales_of(const Problem& problem);

}  // namespace tribofem::ehl
