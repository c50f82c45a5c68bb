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
};

/// Presses two half-spaces together that are `initial_gap` apart, with 1 / modulus = sum of (1 - nu^2) / E.
/// The pressure is constant in each cell, and the gap is closed at cell centers. Throws if it does not converge.
GridContact solve_on_grid(const Grid& grid, const CellValues& initial_gap, double modulus, double load,
                          const Progress& progress = ignore_progress);

}  // namespace tribofem::half_space
