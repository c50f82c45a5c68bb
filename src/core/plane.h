#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/constants.h"

namespace tribofem {

/// A point or a vector in the plane.
struct Vec2 {
  double x = 0;
  double y = 0;
};

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator*(double s, Vec2 a) { return {s * a.x, s * a.y}; }
inline double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
inline double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline double norm(Vec2 a) { return std::sqrt(dot(a, a)); }

/// The unit vector at an angle from x.
inline Vec2 direction(double angle) { return {std::cos(angle), std::sin(angle)}; }
/// By an angle, from x toward y.
inline Vec2 turned(Vec2 a, double angle) { return std::cos(angle) * a + std::sin(angle) * Vec2{-a.y, a.x}; }
/// Directions that turn by this never repeat, and fill the circle evenly.
inline constexpr double golden_angle = 2.399963229728653;

/// A symmetric tensor in the plane.
struct Tensor2 {
  double xx;
  double yy;
  double xy = 0;

  Vec2 operator*(Vec2 a) const { return {xx * a.x + xy * a.y, xy * a.x + yy * a.y}; }
};

using PlaneFunction = std::function<double(Vec2)>;

/// The smallest upright rectangle around the points that it was given.
struct Box {
  Vec2 low{infinity, infinity};
  Vec2 high{-infinity, -infinity};

  void include(Vec2 point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  Vec2 size() const { return high - low; }
};

}  // namespace tribofem
