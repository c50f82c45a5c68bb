#pragma once

#include "fem/element_space.h"

namespace tribofem {

/// Between walls that give way, a thin film's pressure can hardly move oil, and the equation turns into one of pure
/// transport for the gap. Galerkin's method would let ripples of that run upstream. So, along each line of Gauss
/// points, oil is moved from the crests of the gap's highest Legendre mode to its troughs (local projection). That
/// conserves oil, and fades where a cell's Peclet number is small or the gap is smooth.
class GapSmoothing {
 public:
  explicit GapSmoothing(const ElementSpace& space);

  /// For each Gauss point in turn. The pressure is carried along at `carrying`, against the `conductance`.
  void set_point(std::size_t index, const ElementSpace::GaussPoint& point, Vec2 velocity, double carrying,
                 double conductance, double gap);

  /// Add the oil that each of a cell's Gauss points gains per area, or its change with these changes of their gaps.
  void add_sources(int cell, ElementSpace::CellValues& terms) const { add(cell, nullptr, terms); }
  void add_change(int cell, const double* changes, ElementSpace::CellValues& terms) const { add(cell, changes, terms); }
  /// The same for the ripples of any other amount per area that the runner carries, such as compressed gas.
  void add_ripples(int cell, const double* amounts, ElementSpace::CellValues& terms) const {
    add(cell, amounts, terms, false);
  }

 private:
  struct Point {
    Vec2 rates;   // along u and v
    double rise;  // of their logarithms, per gap
    double gap;
    double area;
  };

  void add(int cell, const double* changes, ElementSpace::CellValues& terms, bool of_gaps = true) const;

  const ElementSpace& space_;
  LineValues mode_{};  // times the weights
  std::vector<Point> points_;
};

}  // namespace tribofem
