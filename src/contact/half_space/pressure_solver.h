#pragma once

#include <optional>

#include "contact/half_space/convolution.h"
#include "contact/half_space/grid_contact.h"

namespace tribofem::half_space {

/// The displacement of two half-spaces under a pressure that is constant in each cell. Its FFT plans and kernels are
/// made once, and serve any number of solves on the grid.
class Compliance {
 public:
  Compliance(const Grid& cells, double contact_modulus);

  void apply(const CellValues& pressure, CellValues& displacement) { forward_.apply(pressure, displacement); }
  /// The inverse on the whole plane, which is nearly that on the grid: a preconditioner.
  void apply_inverse(const CellValues& displacement, CellValues& pressure) { inverse_.apply(displacement, pressure); }

  Grid grid;
  double modulus;

 private:
  Convolution forward_{grid, Convolution::Padding::full};
  Convolution inverse_{grid, Convolution::Padding::thin};
};

/// Solves contacts on one grid, as solve_on_grid() does, for gaps and loads that change. Each solve starts from the
/// pressure of the one before, and the first from coarser grids.
class PressureSolver {
 public:
  PressureSolver(const Grid& grid, double modulus) : compliance(grid, modulus) {}

  void start_from(CellValues pressure) { start_ = std::move(pressure); }
  GridContact solve(CellValues initial_gap, double load, const Progress& progress = ignore_progress);

  Compliance compliance;

 private:
  GridContact solve_to(double tolerance, const CellValues& initial_gap, double load, const Progress& progress);

  std::optional<CellValues> start_;
};

}  // namespace tribofem::half_space
