#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/plane.h"
#include "input/number_table.h"

namespace tribofem {

/// Measured heights on a rectangular grid, in meters.
struct HeightMap {
  std::vector<double> x;        ///< rising
  std::vector<double> y;        ///< rising
  std::vector<double> heights;  ///< x runs fastest
  bool positioned = false;      ///< whether the file gave x and y; if not, they count from 0 until spread_over()
  std::size_t filled = 0;       ///< how many missing points were filled in
  std::optional<double> position_unit = {};  ///< in meters, if the file's header states it
  std::vector<std::string> warnings = {};    ///< about how the file was read, the filled points included

  /// Spaces the samples evenly, with the outer ones on the box's edges.
  void spread_over(const Box& box);

  /// Throws bad input if the file's header states another unit.
  void scale_positions(double unit);

  /// Whether the samples reach to within one of their spacings of the box's edges.
  bool covers(const Box& box) const;

  /// Bilinear between samples, constant beyond the outer ones.
  double operator()(Vec2 point) const;
};

/// From a matrix (a row for each y, the lowest first; or with x above it and y beside it), or from columns x, y, z that
/// make a grid. All numbers stay as the table has them, and a missing point is NaN. `height_unit` is the size in meters
/// of a height in the table, to hold against its header.
HeightMap lay_out_heights(NumberTable table, double height_unit, const std::string& name);

/// The same with the heights in meters, and missing points filled in.
HeightMap make_height_map(NumberTable table, double height_unit, const std::string& name);

/// Some instruments write a number for a missing point. One of these, far from all other heights, is such a mark.
void refuse_numeric_marks(const std::vector<double>& heights, const std::string& name);

/// Replaces each NaN by the mean of its known neighbors, from the rim of a hole inward, and counts them in `filled`.
/// Each rank has the heights of its share_of() the rows.
void fill_missing_points(MPI_Comm comm, HeightMap& map, const std::string& name);

}  // namespace tribofem
