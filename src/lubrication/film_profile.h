#pragma once

#include <vector>

#include "core/errors.h"
#include "core/plane.h"

namespace tribofem {

/// The shape of a pad's face, as the film's height over (x, y), with x along the sliding from the inlet.
struct FilmProfile {
  PlaneFunction height;

  /// The lines inside the pad along which the height or its slope jumps. Meshes are laid along them.
  std::vector<double> x_breaks = {};
  std::vector<double> y_breaks = {};

  /// Known to be straight between its breaks and the same for all y. Other profiles must be searched for features.
  bool simple = false;
};

FilmProfile plane_profile(double length, double inlet, double outlet);

/// Rayleigh's step: the inlet height up to `step` times the length, then the outlet height.
FilmProfile step_profile(double length, double inlet, double outlet, double step);

/// A taper up to `taper_end` times the length, then a flat land.
FilmProfile taper_land_profile(double length, double inlet, double outlet, double taper_end);

/// Any function. Its straight jumps along x and y are found by scanning the box.
FilmProfile general_profile(PlaneFunction height, const Box& box);

/// `from`, the breaks, and `to`.
std::vector<double> with_ends(double from, const std::vector<double>& breaks, double to);

/// The error, caused by "film", for a thickness that is not a positive number.
Error closed_film(Vec2 position, double thickness);

}  // namespace tribofem
