#pragma once

#include <optional>

#include "contact/half_space/elasticity.h"
#include "contact/half_space/grid_contact.h"

namespace tribofem::half_space {

/// The displacement of two half-spaces under a pressure that is constant in each cell. Its FFT plans and kernels are
/// made once, and serve any number of solves on the grid.
class Compliance {
 public:
  Compliance(const Grid& cells, Elasticity bodies);

  /// Each cell also gives way by these times its own pressure, and times the sum of the pressures in its row, as it
  /// does by wear within an implicit step. The second is the same along a row, or empty.
  void set_wear(CellValues of_own_cell, CellValues of_own_row);

  void apply(const CellValues& pressure, CellValues& displacement);
  /// In single precision: for a step, whose error the next one mends.
  void apply_roughly(const CellValues& pressure, CellValues& displacement);
  /// The inverse on the whole plane, which is nearly that on the grid: a preconditioner. The values are those of
  /// `cells`.
  std::vector<double> apply_inverse(const std::vector<std::size_t>& cells, std::vector<double> displacement);

  Grid grid;
  Elasticity elasticity;

 private:
  void add_local(const CellValues& pressure, CellValues& displacement) const;

  Padding padding(Padding unless_periodic) const { return grid.is_periodic ? Padding::none : unless_periodic; }

  double diagonal_ = 0;
  double local_ = 0;    ///< the wear that all cells have
  CellValues of_cell_;  ///< and the rest of it, if there is any
  CellValues of_row_;
  Convolution forward_{grid, padding(Padding::full)};
  BasicConvolution<float> rough_{grid, padding(Padding::full)};
  BasicConvolution<float> inverse_{grid, padding(Padding::thin)};
};

/// Solves contacts on one grid, as solve_on_grid() does, for gaps and loads that change. Each solve starts from the
/// pressure of the one before, and the first from coarser grids.
class PressureSolver {
 public:
  /// No pressure exceeds the hardness, and the grid must be large enough to bear the load so.
  PressureSolver(const Grid& grid, Elasticity bodies, double hardness = infinity)
      : compliance(grid, std::move(bodies)), hardness_(hardness) {}

  void start_from(CellValues pressure) { start_ = std::move(pressure); }
  GridContact solve(CellValues initial_gap, double load, const Progress& progress = ignore_progress);

  Compliance compliance;
  double tolerance = 1e-6;  ///< of the pressure, relative and in the 2-norm

 private:
  GridContact solve_to(double aim, const CellValues& initial_gap, double load, const Progress& progress);

  double hardness_;
  std::optional<CellValues> start_;
};

}  // namespace tribofem::half_space
