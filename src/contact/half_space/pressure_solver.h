#pragma once

#include <optional>

#include "contact/half_space/compliance.h"
#include "contact/half_space/grid_contact.h"

namespace tribofem::half_space {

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
