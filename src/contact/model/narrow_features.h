#pragma once

#include <string>
#include <vector>

#include "core/plane.h"

namespace tribofem {

/// Ridges, scratches and pits of a gap that is a formula. One that lies between the centers of a grid's cells changes
/// nothing on any of the grids, so no comparison of them would show it.
class NarrowFeatures {
 public:
  struct Feature {
    Vec2 place;
    double height = 0;  ///< positive for a ridge, and negative for a scratch

    /// "a ridge of 2e-07 m at x = ...", for messages.
    std::string text() const;
  };

  /// Searches the box, or only the line through it if it has no height. It finds what is a 500th of the box across;
  /// a long feature may be ten times narrower, and one on a line a hundred times.
  NarrowFeatures(PlaneFunction gap, const Box& box);

  /// Those that are narrower than the cells, whose sides are given for each place.
  std::vector<Feature> unseen(const std::function<Vec2(Vec2)>& cell_at) const;

 private:
  double height_between(Vec2 place, Vec2 step) const;

  PlaneFunction gap_;
  std::vector<Vec2> candidates_;
  bool is_line_;
};

}  // namespace tribofem
