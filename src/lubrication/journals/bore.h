#pragma once

#include "lubrication/journal_bearing.h"
#include "numerics/minima.h"

namespace tribofem {

/// The gap around a journal that turns from x toward y, over the bearing unrolled: x is z, and y is the radius times
/// the angle. Its lands are the arcs or, without arcs, the whole ring.
///
/// A center is that of the journal as one land sees it, since a pad that tilts or yields in effect moves the journal.
class Bore {
 public:
  /// Throws bad input, caused by "relief", if that has no value somewhere.
  explicit Bore(const JournalBearing& bearing);

  /// Around a journal at the bearing's center, with a straight axis.
  const PlaneFunction& gap() const { return gap_; }
  std::size_t lands() const { return std::max<std::size_t>(rays_.size(), 1); }
  const std::function<std::size_t(Vec2)>& land_at() const { return land_at_; }

  /// For the three functions below: the bore is wider by so much all over; or it is known only at these points, where
  /// it is wider by their depths.
  void widen(double depth) { widening_ = depth; }
  void warp(const std::vector<Vec2>& points, const std::vector<double>& depths);

  /// How far the center can go from a place along a unit vector until the journal touches the land; it may be infinite.
  double room(std::size_t land, Vec2 center, Vec2 way) const;
  double thinnest(std::size_t land, Vec2 center) const { return narrowest(land, center).value; }
  Minimum narrowest(std::size_t land, Vec2 center) const;
  double thickest(std::size_t land, Vec2 center) const;

 private:
  /// The extremes of the gap along the axis at one angle, with the misalignment.
  struct Ray {
    Vec2 outward;
    double least;
    double most;
    Vec2 place;  ///< of the least
  };

  double film_at(Vec2 place, Vec2 center) const;
  std::vector<Ray> survey(double from, double to) const;

  const JournalBearing& bearing_;
  PlaneFunction gap_;
  std::function<std::size_t(Vec2)> land_at_;
  double widening_ = 0;
  bool is_warped_ = false;
  std::vector<std::vector<Ray>> rays_;  // of each land; none if the bore is a plain cylinder
};

/// The angle of an arc's nearest point or pivot.
inline double position_of(const JournalArcs& arcs, std::size_t arc) {
  return arcs.first_position + 2 * pi * static_cast<double>(arc) / arcs.count;
}

/// From 0 up to 2 pi.
inline double within_turn(double angle) { return angle - 2 * pi * std::floor(angle / (2 * pi)); }

/// With y reversed, so that the journal turns the other way.
JournalBearing mirrored(JournalBearing bearing);

/// Of the supply pressure in the grooves, on the journal.
Vec2 groove_force(const JournalBearing& bearing);

/// The angles, and the z, at which a dam or a relief makes the gap jump.
std::array<std::vector<double>, 2> steps_of(const JournalBearing& bearing);

}  // namespace tribofem
