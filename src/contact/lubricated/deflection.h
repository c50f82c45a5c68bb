#pragma once

#include <deque>

#include "contact/half_space/elasticity.h"
#include "contact/lubricated/graded_grid.h"

namespace tribofem::ehl {

/// The displacement of two half-spaces under a pressure on a graded grid.
///
/// The FFT needs equal cells. So the grid is covered by nested windows, each with equal cells of its own, and two
/// places act on each other through the smallest window that holds both. The first has the grid's finest cells or, if
/// that saves work, the grid's own rows.
class Deflection {
 public:
  /// The windows end on edges of the grid's cells, and the last is the whole grid, with its mirror image.
  Deflection(const GradedGrid& grid, const std::vector<half_space::Grid>& windows, half_space::Elasticity bodies);

  CellValues operator()(const CellValues& pressure);
  /// That within the first window alone, which is nearly all of its derivative.
  CellValues near(const CellValues& pressure) { return windows_.front().apply(pressure, true); }

  const half_space::Grid& first_window() const { return first_; }

  half_space::Elasticity elasticity;

 private:
  struct Window {
    using Sink = std::function<CellValues(const CellValues& pressure, bool roughly)>;

    Window(const GradedGrid& grid, const GradedGrid& cells, Sink on_cells);
    CellValues apply(const CellValues& pressure, bool roughly = false) const {
      return outward(sink(inward(pressure), roughly));
    }

    Sink sink;
    Resampling inward;
    Resampling outward;
    CellValues holds;  ///< 1 for the grid's cells that lie in it, else 0
  };

  half_space::Grid first_;
  std::deque<Window> windows_;
};

}  // namespace tribofem::ehl
