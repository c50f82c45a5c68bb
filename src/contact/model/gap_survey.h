#pragma once

#include <optional>
#include <string>
#include <vector>

#include "contact/model/bodies.h"
#include "numerics/minima.h"

namespace tribofem {

/// Where a gap that is a formula may close: a search of all of it, on nested lattices around the origin.
class GapSurvey {
 public:
  /// Where the gap has no finite value, and outside a window, there is no surface. Throws bad input, with the cause
  /// given, if the gap does not open away from its lowest points.
  GapSurvey(const Contact& contact, PlaneFunction gap, const std::optional<Box>& window, const std::string& cause);

  /// Where the bodies touch first.
  const Minimum& deepest() const { return dips_.front(); }
  /// The distance from there at which the gap has opened all round by as much as the load could close it.
  double reach() const { return reach_; }

  /// The bottoms of the dips that the load might close, the lowest first.
  const std::vector<Minimum>& dips() const { return dips_; }
  /// Those, and points all over the rest of the gap that is as low.
  const std::vector<Minimum>& low_points() const { return low_points_; }

  /// About the pressure that a closed dip bears unseen by points so far apart, relative to the peak that they do see.
  /// A dip that is not `amid_contact` is a spot of its own, which counts fully if it might rival the peak.
  double unseen_pressure(Vec2 dip, Vec2 spacing, bool amid_contact, double peak) const;

  /// Whether the gap has an edge or a tip, and no finite curvature, within two spacings of a point.
  bool is_sharp_near(Vec2 point, Vec2 spacing) const;

  /// Where the formula turns back without end, the bodies end this far from the origin, and a warning says so.
  double end() const { return end_; }
  const std::string& warning() const { return warning_; }

 private:
  double gap(Vec2 at) const;
  double closure(double radius) const;
  double lowest_on_circle(Vec2 center, double radius) const;
  double reach_around(Vec2 center) const;
  double crest() const;
  void search_within(double radius);
  double kink(Vec2 at, Vec2 step) const;

  Contact contact_;
  PlaneFunction gap_;
  std::optional<Box> window_;
  std::string cause_;
  std::vector<Minimum> dips_;
  std::vector<Minimum> low_points_;
  double reach_ = 0;
  double end_ = infinity;
  std::string warning_;
};

}  // namespace tribofem
