#pragma once

#include <deque>

#include "contact/half_space/convolution.h"
#include "contact/lubricated/graded_grid.h"

namespace tribofem::ehl {

/// The displacement of two half-spaces under a pressure on a graded grid.
///
/// The FFT needs equal cells. So the grid is covered by nested windows, each with equal cells of its own, and two
/// places act on each other through the smallest window that holds both. The first has the grid's finest cells.
class Deflection {
 public:
  /// The windows end on edges of the grid's cells, and the last is the whole grid.
  Deflection(const GradedGrid& grid, const std::vector<half_space::Grid>& windows, double contact_modulus);

  CellValues operator()(const CellValues& pressure);
  /// That within the first window alone, which is nearly all of its derivative.
  CellValues near(const CellValues& pressure) { return windows_.front().apply(pressure); }

  const half_space::Grid& first_window() const { return windows_.front().cells; }

  double modulus;

 private:
  struct Window {
    Window(const GradedGrid& grid, const half_space::Grid& even);
    CellValues apply(const CellValues& pressure);

    half_space::Grid cells;
    half_space::Convolution compliance;
    Resampling inward;
    Resampling outward;
    CellValues holds;  ///< 1 for the grid's cells that lie in it, else 0
  };

  std::deque<Window> windows_;
};

}  // namespace tribofem::ehl
