#pragma once

#include <functional>

#include "mesh/coarse_mesh.h"

namespace tribofem {

/// The cells between two sets of lines in a chart.
struct Grid {
  std::vector<double> u_lines;
  std::vector<double> v_lines;
  std::array<std::string, 4> side_names;  ///< at the lowest u, the highest u, the lowest v, the highest v
  Chart chart = Chart::cartesian;

  /// Joins the last v line to the first: an annulus or a sector of one that repeats, or a cylinder unrolled. It needs
  /// three cells or more.
  bool closed_in_v = false;

  /// Given a cell's center in the chart, the name of the hole that takes its place, or nothing.
  std::function<std::string(Vec2)> hole_at = {};
  bool closed_in_u = false;  ///< in place of closed_in_v
};

CoarseMesh make_mesh(const Grid& grid);

/// Around the origin, with its edge named "side".
CoarseMesh disk_outline(double radius, int cells_across = 8);

std::vector<double> even_lines(double from, double to, int cells);

/// About so many cells, as even as they can be with a line at each of the rising `breaks`.
std::vector<double> even_lines(const std::vector<double>& breaks, int cells);

/// Adds the `lines` that lie between the first and the last of the rising `breaks`, and are not at one.
void add_breaks(const std::vector<double>& lines, std::vector<double>& breaks);

/// Lines through all the rising `breaks`. Cells beside a break are at most `smallest`, and grow to at most `largest`.
std::vector<double> graded_lines(const std::vector<double>& breaks, double smallest, double largest,
                                 double growth = 2.5);

}  // namespace tribofem
