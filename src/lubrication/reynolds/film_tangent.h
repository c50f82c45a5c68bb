#pragma once

#include "lubrication/reynolds/equation.h"

namespace tribofem {

class FilmSolver;

/// What a small shift of the walls does to a solved film, at the same pressure. A shift is a change of the separation
/// at the Gauss points. The cavities keep their extent: at a rupture both the pressure and its gradient vanish, so
/// moving it is of second order.
class FilmTangent {
 public:
  using Shift = std::vector<double>;

  explicit FilmTangent(const FilmSolver& solver);

  /// What it adds to the right side.
  Nodal drive(const Shift& shift) const;
  /// The oil that it adds around the nodes, as a volume at the supply's density.
  Nodal volumes(Shift shift) const;
  /// By how much that falls short of its plain volume, since asperities give way or the oil is less dense.
  Nodal missing_volumes(Shift shift) const;
  /// The oil that a change of the pressure stores around the nodes, by compressing it; empty if none.
  Nodal compressed(const Nodal& pressure_change) const;
  /// What it adds to the asperities' pressure at the Gauss points; empty if there are none.
  std::vector<double> contact_pressures(Shift shift) const;
  /// Sets the matrix of the film's equations, with no cavities and none of the equation's holds, for walls that give
  /// way at each node by so much times its own pressure, within this lag.
  void assemble(const Nodal& compliances, double lag, SpaceMatrix& matrix) const;

 private:
  void weigh();
  /// Of the weak form, for a shift at the cell's Gauss points.
  void terms_of(int cell, const double* shift, double lag, ElementSpace::CellValues& terms) const;

  const FilmSolver& solver_;
  const ElementSpace& space_;
  // These are per separation.
  std::vector<Vec2> flows_;
  std::vector<Vec2> carried_slopes_;  // if cavities carry voids
  std::vector<double> gaps_;          // these two only between rough walls
  std::vector<double> contacts_;      // at the equation's contact points
  std::vector<double> masses_;        // these two also where the density varies
  std::vector<double> squeezes_;
  std::vector<double> capacities_;  // per pressure, where it does
  std::vector<Vec2> carried_;
  Nodal carried_voids_;
};

}  // namespace tribofem
