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
  bool is_symmetric = false;                                  ///< in y = 0; a line is not counted so
  double widest_row = infinity;  ///< on the coarsest grid, for a gap that may have features between its sides
  /// The pressure of the dry contact, if Hertz's is not about right.
  PlaneFunction dry_pressure = {};

  /// 1 outside the patch and on its rim, upstream of the center. It falls to 0 within the patch, and downstream.
  double in_inlet(Vec2 at) const;
};

/// The force that dry bodies would pass on for each unit of creepage, if they slid nowhere: Carter's for a line, and a
/// fit of Kalker's linear theory for an ellipse.
double creep_stiffness(const Problem& problem, const Scales& scales);

/// Throws bad input, with the cause "speed", "domain", "half width", "profile", "radius x" or "radius y",
/// for a problem that cannot be solved.
Scales scales_of(const Problem& problem);

}  // namespace tribofem::ehl
