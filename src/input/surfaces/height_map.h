#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/plane.h"
#include "input/tables/number_table.h"

namespace tribofem {

/// Measured heights on a rectangular grid. A reader gives the numbers as the file has them, with NaN for a missing
/// point.
struct HeightMap {
  std::vector<double> x;        ///< rising
  std::vector<double> y;        ///< rising
  std::vector<double> heights;  ///< x runs fastest
  bool positioned = false;      ///< whether the file gave x and y; if not, they count from 0 until spread_over()
  std::size_t filled = 0;       ///< how many missing points were filled in
  std::optional<double> position_unit = {};  ///< in meters, if the file's header states it
  std::vector<std::string> warnings = {};    ///< about how the file was read, the filled points included
  std::optional<double> height_unit = {};    ///< in meters, if the file states it
  /// Whether the file gives the size of its cells, but no origin. x and y are then their centers, in meters.
  bool sized = false;
  bool converted_text = false;  ///< whether a converter has put the numbers of a text into meters
  std::string format = {};
  std::vector<std::string> channels = {};  ///< their descriptions, if the format has channels
  std::size_t channel = 0;                 ///< the one that was read

  /// Of a trace, if its file tells: "x", "y" or "r", or "angle" with x in radians.
  std::string runs_along = {};
  bool is_radial = false;                    ///< whether x stands for the distance from the origin
  std::vector<std::string> statements = {};  ///< lines of its header that state a size or a unit, and were not used

  /// Whether it has heights along one line, which is then its x.
  bool is_trace() const { return positioned && y.size() == 1; }

  /// Spaces the samples evenly, with the outer ones on the box's edges.
  void spread_over(const Box& box);

  /// Puts x and y into meters. Throws bad input if the file states another unit.
  void scale_positions(double unit);

  /// Whether the samples reach to within one of their spacings of the box's edges.
  bool covers(const Box& box) const;

  /// Bilinear between samples, constant beyond the outer ones.
  double operator()(Vec2 point) const;
};

inline constexpr const char* jittered_columns = "text, with x and y that jitter about a grid";

/// What a case says about how to read a scan.
struct ScanChoices {
  std::string channel = {};  ///< its title or its number from 1
  std::optional<double> missing_value = {};
  bool any_channel = false;  ///< whether to take the first channel of heights, with a warning, where that is in doubt
};

/// From a matrix (a row for each y, the lowest first; or with x above it and y beside it), or from columns x, y, z that
/// make a grid.
HeightMap lay_out_heights(NumberTable table, const std::string& name);

/// In lower case, of a heading such as "X [mm]" or "height_um".
std::string first_word(const std::string& heading);

/// In meters, from a heading such as "x [mm]", "x (mm)", "x/mm" or "x_mm", or from a row of units.
std::optional<double> length_unit_in(const std::string& heading);

/// A map of equal cells, or a trace if there is one row, for a format with a header. Throws bad input on an absurd
/// size.
HeightMap sized_map(double columns, double rows, Vec2 cell);

/// Removes the points that have the given mark. Throws bad input if another number, far from all heights, looks like
/// one.
void remove_marks(std::vector<double>& heights, std::optional<double> mark, const std::string& name);

/// Replaces each NaN by the mean of its known neighbors, from the rim of a hole inward, and counts them in `filled`.
/// Each rank has the heights of its share_of() the rows.
void fill_missing_points(MPI_Comm comm, HeightMap& map);

}  // namespace tribofem
