#pragma once

#include <array>

#include "contact/lubricated/graded_grid.h"
#include "contact/lubricated/problem.h"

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
  CellValues conductance;  ///< the part of a cell's own coefficient by pressure that is due to Poiseuille flow
};

/// `in_inlet` is 1 where the film narrows, and falls to 0 where it is flat and toward the outlet. It picks among
/// schemes of second order.
FlowBalance balance_flows(const GradedGrid& grid, const Oil& oil, double mean_speed, const PlaneFunction& in_inlet,
                          const CellValues& pressure, const CellValues& film);

}  // namespace tribofem::ehl
