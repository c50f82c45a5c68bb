#pragma once

#include "core/plane.h"
#include "numerics/line_basis.h"

namespace tribofem::half_space {

/// Gauss's rule on a rectangle, for a function that changes over its distance from the origin, but over no less than a
/// `core`. A rectangle that is large against that is halved.
class BlockRule {
 public:
  /// The error of n points is about (side / (4 distance))^(2 n).
  explicit BlockRule(double error) {
    for (int points = 1; points <= max_line_nodes; ++points)
      widest_[points - 1] = std::min(4 * std::pow(error, 0.5 / points), 1.0);
  }

  /// Calls add(point, weight).
  template <class Add>
  void operator()(Vec2 center, Vec2 sides, double core, const Add& add) const {
    const double distance = std::sqrt(square(std::max(std::abs(center.x) - sides.x / 2, 0.0)) +
                                      square(std::max(std::abs(center.y) - sides.y / 2, 0.0)) + square(core));
    if (std::max(sides.x, sides.y) > widest_.back() * distance) {
      const Vec2 shift = sides.x > sides.y ? Vec2{sides.x / 4, 0} : Vec2{0, sides.y / 4};
      for (const double way : {-1, 1}) (*this)(center + way * shift, sides - 2 * shift, core, add);
      return;
    }
    const auto along = [&](double middle, double side, const auto& visit) {
      int degree = 0;
      while (side > widest_[degree] * distance) ++degree;
      if (degree == 0) return visit(middle, side);
      const LineBasis& rule = LineBasis::of_degree(degree);
      for (int k = 0; k < rule.size; ++k) visit(middle + (rule.points[k] - 0.5) * side, rule.weights[k] * side);
    };
    along(center.x, sides.x, [&](double x, double width) {
      along(center.y, sides.y, [&](double y, double height) { add(Vec2{x, y}, width * height); });
    });
  }

 private:
  LineValues widest_{};  ///< side over distance, for each number of points
};

}  // namespace tribofem::half_space
