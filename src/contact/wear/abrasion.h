#pragma once

#include "contact/friction/traction_solver.h"
#include "contact/wear/sliding_wear.h"

namespace tribofem::sliding_wear {

/// What a body loses in one step under a pressure.
struct Loss {
  CellValues depth;
  /// About its rise with the cell's own pressure or, on a track, with the sum of the pressures in the cell's row.
  CellValues slope;
};

/// The rubbing of one step.
struct Abrasion {
  const Model& model;
  const half_space::Grid& grid;
  const half_space::Patch& patch;  ///< before the step
  const CellValues& slides;        ///< how far each cell slides in a unit of the model's distance
  double step;

  /// Of a body that is `worn` so far. Its coatings go one after the other, each at its own rate.
  Loss loss(int body, const CellValues& worn, const CellValues& pressure) const;
};

/// Gives each cell the sum of its row, or its largest.
CellValues row_sums(const half_space::Grid& grid, CellValues values);
CellValues row_peaks(const half_space::Grid& grid, CellValues values);

/// Finds how far each cell slides in a cycle of fretting that repeats. Each start is the last answer.
class FrettingCycle {
 public:
  FrettingCycle(const Model& model, const half_space::Grid& grid, double tolerance);

  /// Sets the `slides`.
  Cycle solve(const half_space::GridContact& surface, CellValues& slides);

 private:
  const Model& model_;
  friction::TractionSolver solver_;
  std::optional<friction::Grip> last_;
  double shift_ = 0;
};

}  // namespace tribofem::sliding_wear
