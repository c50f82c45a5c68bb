#pragma once

#include "contact/half_space/grid.h"
#include "core/progress.h"

namespace tribofem::half_space {

/// The contact on one grid. In each cell, either the pressure or the gap is zero, and neither is negative.
struct GridContact {
  Grid grid;
  CellValues pressure;
  CellValues gap;       ///< under load
  double approach = 0;  ///< the gap without load, plus the elastic displacement, in the cells that touch
  int iterations = 0;   ///< of the conjugate gradient method, on this grid alone
  /// How far the surfaces have given way for good, where the pressure is the hardness. Empty without a hardness.
  CellValues flattening = {};
  /// On Body 1, and reversed on Body 2. There is none unless stick and slip were solved for.
  std::optional<CellVectors> traction = {};
};

/// Presses two half-spaces together that are `initial_gap` apart, with 1 / modulus = sum of (1 - nu^2) / E.
/// The pressure is constant in each cell, and the gap is closed at cell centers. Throws if it does not converge.
GridContact solve_on_grid(const Grid& grid, const CellValues& initial_gap, double modulus, double load,
                          const Progress& progress = ignore_progress);

/// Its pressure and traction alone, as coarsen_to() leaves them.
GridContact coarse_loads(const GridContact& contact, CellCounts most);

/// Where the bodies touch on a grid. It is the same on all ranks.
struct Patch {
  double peak_pressure = 0;
  std::array<int, 2> peak_cell{};
  std::size_t cells = 0;
  double area = 0;
  Box extent;  ///< found to better than a cell
  /// Whether cells on the window's edge touch, for x and y.
  std::array<bool, 2> reaches_edge{};
  std::size_t yielded_cells = 0;
  double deepest_flattening = 0;  ///< if there is any, the peak is placed there
};

/// In cells from the start of a line of pressures, where the last of them ends.
double far_edge(const std::vector<double>& pressures);

Patch survey_patch(const GridContact& contact);

/// Around the cells that touch, or that might on a finer grid: those whose gap is less than its step to a neighbor.
Box near_contact(const GridContact& contact);

/// The values in the row (direction 0) or the column (1) through a cell, on all ranks.
std::vector<double> section(const Grid& grid, const CellValues& values, int direction, std::array<int, 2> cell);

}  // namespace tribofem::half_space
