#pragma once

#include "lubrication/reynolds/gap_smoothing.h"

namespace tribofem {

class ReynoldsEquation;

/// The terms of the Reynolds equation that go with the pressure itself, and not with its gradient. A higher pressure
/// makes a gas denser, so that more of it flows and is stored, and it lets less in through a porous face:
///
///     div(drift (p - p0)) + uptake (p - p0) - inflow(p0)
///
/// They are taken about the frozen pressure p0, so that each solve is a step of Newton's method. At a high bearing
/// number the drift outweighs conduction, and its ripples are smoothed as those of a soft wall are.
class PressureTerms {
 public:
  explicit PressureTerms(const ElementSpace& space);

  /// For an equation that has its film and its thickness. Returns what they add to its right side.
  Nodal set(const ReynoldsEquation& equation);
  /// For DiffusionOperator::lower_terms.
  void apply(int cell, ElementSpace::CellValues& at_points) const;

 private:
  struct Point {
    Vec2 drift;
    double uptake;
    double capacity;  // the gas that a unit of pressure stores, per area
  };

  const ElementSpace& space_;
  std::vector<Point> points_;
  GapSmoothing smoothing_;
  bool smooths_ = false;
};

}  // namespace tribofem
