#pragma once

#include <array>

#include "contact/lubricated/graded_grid.h"
#include "contact/lubricated/oil_laws.h"

namespace tribofem::ehl {

/// A row of a matrix: a cell's coefficients for itself and its neighbors, in the order of their numbers.
struct Stencil : std::array<double, 6> {
  enum Place { south, far_west, west, own, east, north };
  static constexpr std::array<std::array<int, 2>, 6> steps{{{0, -1}, {-2, 0}, {-1, 0}, {0, 0}, {1, 0}, {0, 1}}};
};

/// Reynolds' equation by finite volumes, for the rank's own cells. The grid's rim is at ambient pressure.
struct FlowBalance {
  CellValues outflow;  ///< of mass, over the ambient density; zero in a whole film, and positive in a cavity
  std::vector<Stencil> by_pressure;
  std::vector<Stencil> by_film;
  CellValues conductance;  ///< the part of a cell's own coefficient by pressure that is due to seepage
};

/// `outlet_half` runs from the middle of the contact to about its end. There the scheme changes, within second order.
FlowBalance balance_flows(const GradedGrid& grid, const Oil& oil, double mean_speed, std::array<double, 2> outlet_half,
                          const CellValues& pressure, const CellValues& film);

}  // namespace tribofem::ehl
