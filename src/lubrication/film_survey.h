#pragma once

#include <vector>

#include "mesh/coarse_mesh.h"

namespace tribofem {

/// A face's height at points all over an outline, edges included, to find its lowest point for any tilt.
class FilmSurvey {
 public:
  /// The points are `intervals` to the outline's extent. Throws bad input, caused by "film", on NaN or infinity.
  FilmSurvey(const CoarseMesh& outline, const PlaneFunction& height, int intervals);

  /// The least of height + slope . position.
  double lowest(Vec2 slope = {}) const;
  double highest(Vec2 slope = {}) const;

  /// The face of a pad that floats has no height of its own: this lifts it to a typical film, to search for features.
  PlaneFunction lifted(const PlaneFunction& face) const;

  /// Throws bad input, caused by "film", if the height reaches zero.
  void require_open() const;

 private:
  struct Sample {
    Vec2 position;
    double height;
  };

  std::vector<Sample> samples_;
};

}  // namespace tribofem
