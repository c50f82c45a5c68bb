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

  /// What decides a cell's pressure: its flows; nothing, in a cavity; or there, the asperities that touch.
  enum class Kind : char { film, cavity, dry };
  std::vector<Kind> kinds = {};
};

/// How a film's flow differs from that of a Newtonian oil at one temperature. They are empty if it does not.
struct FlowCorrections {
  /// The conductances along x and y are the plain one times exp(this + relief times the thickening), and times
  /// thinning_by() the gradient.
  CellValues along;
  CellValues across;
  CellValues relief;
  CellValues carried;   ///< over what the mean speed would carry
  CellValues softness;  ///< one over the stress at which the oil begins to thin

  auto all() { return std::array{&along, &across, &relief, &carried, &softness}; }
};

/// About how many times as much a gradient drives of Eyring's oil as of a Newtonian one, for the stress at the walls
/// times the softness. The slope is that of the logarithms. This part of the thinning is too steep to lag behind the
/// pressure, so Newton's method has it; the other factors hold what the true law differs by.
inline Sloped thinning_by(double stress) {
  const double base = 1 + square(stress) / 40;
  return {square(square(base)), 8 * (base - 1) / base};
}

/// In a step of time, the oil in a cell rises at `rate` times rho h, less this much.
struct Storage {
  double rate = 0;
  CellValues before = {};
};

/// `in_inlet` is 1 where the film narrows, and falls to 0 where it is flat and toward the outlet. It picks among
/// schemes of second order.
FlowBalance balance_flows(const GradedGrid& grid, const Oil& oil, double mean_speed, const PlaneFunction& in_inlet,
                          const CellValues& pressure, const CellValues& film, const FlowCorrections& factors = {},
                          const Storage& storage = {});

}  // namespace tribofem::ehl
