#pragma once

#include <optional>

#include "contact/half_space/figures.h"
#include "contact/half_space/grid_contact.h"
#include "contact/model/bodies.h"

namespace tribofem::half_space {

struct Problem;
struct Solution;

/// What acts in a contact besides the pressure. On each grid it gets the gap without load, the figures of the grid
/// before, if any, and the solution without friction. It may change that surface, and adds its own figures and fields.
using Effect = std::function<void(const Problem&, const CellValues& gap, const Figures& coarser, Solution&)>;

/// A line or point contact for the half-space method. x and y run from the window's center, where the radii have their
/// apex.
struct Problem {
  Contact contact;
  PlaneFunction extra_gap = {};  ///< added to the bodies' own; may be empty
  /// The window's sides. Without them the radii and profiles must close, and the window is found.
  std::optional<Vec2> window = {};
  bool punch = false;   ///< whether the window is the outline of a body, so that the contact may reach its edge
  double friction = 0;  ///< Body 1 slides along +x. The traction adds to the stresses, and leaves the pressure as it is

  /// One grid with no error estimate, on the whole of a given window. Else grids are refined around the contact.
  std::optional<CellCounts> cells = {};
  bool measured = false;  ///< whether the gap is known at the centers of those cells only
  /// The relative error wanted in peak pressure and approach; it is an error to miss it. Without it the aim is 1e-3.
  std::optional<double> tolerance = {};
  std::size_t most_cells = 20'000'000;
  double hardness = infinity;  ///< no pressure exceeds it: the surfaces are flattened there
  bool periodic = false;       ///< whether the window repeats without end. The load is that on one window
  Effect effect = {};          ///< with one, the aim is 1e-2, and its main figures must meet the tolerance too

  double gap(Vec2 at) const { return contact.gap(at) + (extra_gap ? extra_gap(at) : 0); }
  /// The given window, or the whole plane. Along a line it is the line's length.
  Box bounds() const;
  Grid grid(MPI_Comm comm, Box box, CellCounts counts) const;
  /// So many along each side. A line's one row is cheap, and has more.
  CellCounts cells_for(int count) const { return contact.length ? CellCounts{8 * count, 1} : CellCounts{count, count}; }
};

/// Throws bad input, with the cause "hardness", "window", "radius x" or "radius y", if the method cannot take it.
void check(const Problem& problem);

/// The gap without load. Throws bad input with the cause "profile" or "extra gap" where it is not a number.
CellValues sample_gap(const Problem& problem, const Grid& grid);

/// The contact on one grid, with the problem's coatings and hardness.
GridContact solve_on_grid(const Problem& problem, const Grid& grid, const CellValues& gap,
                          const Progress& progress = ignore_progress);

/// The least gap without load, which the approach counts from. The search starts at the lowest of the samples.
double first_touch(const Problem& problem, const Grid& grid, const CellValues& gap);

}  // namespace tribofem::half_space
