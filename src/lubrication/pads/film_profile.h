#pragma once

#include <array>
#include <vector>

#include "core/errors.h"
#include "core/plane.h"
#include "lubrication/accuracy.h"

namespace tribofem {

enum class Support {
  held,     ///< the profile is the film
  guided,   ///< the pad keeps its tilt and sinks until it carries the load
  pivoted,  ///< it also tilts, until the center of pressure is at the pivot
};

/// The shape of a pad's face, as the film's height over (x, y), with x along the sliding from the inlet.
struct FilmProfile {
  PlaneFunction height;

  /// The lines inside the pad along which the height or its slope jumps. Meshes are laid along them.
  std::vector<double> x_breaks = {};
  std::vector<double> y_breaks = {};

  /// Known to be straight between its breaks and the same for all y. Other profiles must be searched for features.
  bool simple = false;
  /// Of a height map: the x and the y of its points, at which it has its extremes.
  std::array<std::vector<double>, 2> map_lines = {};
  bool has_curved_jumps = false;  ///< or slanted ones, which are not among the breaks
  bool is_smooth = false;         ///< known to be so between its breaks, so that it need not be searched for features

  /// Whether it is known never to widen along the sliding, so that its film cannot cavitate.
  bool converges(double length) const { return simple && height({0, 0}) >= height({length, 0}); }

  /// The points of a height map, with those beyond the box moved to its edge.
  std::vector<Vec2> map_points(const Box& box) const;

  /// Whether it is the same for all y.
  bool is_uniform_across(const Box& box) const;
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

/// The lines of a pad's first mesh, along the sliding and across it.
/// They also pass through `more_breaks`, and are even if there are to be so many `cells`. Else they resolve the
/// `thin_layer` of a gas.
std::array<std::vector<double>, 2> pad_lines(const FilmProfile& profile, double length, double width,
                                             const Accuracy& accuracy,
                                             const std::array<std::vector<double>, 2>& more_breaks = {},
                                             const std::optional<std::array<int, 2>>& cells = {},
                                             double thin_layer = infinity);

/// The error, caused by "film", for a thickness that is not a positive number.
Error closed_film(Vec2 position, double thickness);

}  // namespace tribofem
