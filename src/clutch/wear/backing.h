#pragma once

#include "clutch/wear.h"

namespace tribofem {

/// How far the lining's backing has moved toward the plate: a + b x + c y, with x and y counted from the pivot.
struct Advance {
  double at_pivot = 0;
  Vec2 tilt;

  double at(Vec2 lever) const { return at_pivot + dot(tilt, lever); }
};

inline Advance operator+(const Advance& a, const Advance& b) { return {a.at_pivot + b.at_pivot, a.tilt + b.tilt}; }
inline Advance operator*(double s, const Advance& a) { return {s * a.at_pivot, s * a.tilt}; }

/// A force, and its moments about the pivot.
using Resultant = std::array<double, 3>;

/// The advance whose resultant is the wanted one, given those of a unit of a, of b and of c. If they cannot give it, as
/// where a single point touches, the advance is large and leads to where more points do.
Advance advance_for(const Resultant& wanted, const std::array<Resultant, 3>& per_unit, double size);

/// Independent springs, each pressed by its overlap plus the advance, if that is positive.
struct Springs {
  MPI_Comm comm;
  const std::vector<Vec2>& levers;
  const std::vector<double>& stiffnesses;
  const std::vector<double>& overlaps;

  /// The advance at which they carry the force with no moment, or nothing if it is not found.
  std::optional<Advance> balance(double force, Advance guess) const;
};

/// Throws bad input, with the cause "pivot", unless the face surrounds that point.
void check_pivot(const CoarseMesh& face, Vec2 pivot);

/// A face that tilts freely wears by a plane once it is run in. So p r is a plane too, where that is positive, and the
/// force and its two moments decide which. All is per unit of force.
struct RunInPad {
  RunInPad(const CoarseMesh& face, Vec2 force_point);

  double pressure(Vec2 at) const { return std::max(plane.at(at - pivot), 0.0) / norm(at); }

  Vec2 pivot;
  Advance plane;
  double friction_radius = 0;
  double peak_pressure = 0;
};

}  // namespace tribofem
