#pragma once

#include <array>

namespace tribofem {

/// Results have degree 4 at most; one more serves to estimate their error.
inline constexpr int max_degree = 5;
inline constexpr int max_line_nodes = max_degree + 1;
inline constexpr int max_cell_nodes = max_line_nodes * max_line_nodes;

using LineValues = std::array<double, max_line_nodes>;

/// The Lagrange polynomials of one degree on [0, 1], with Gauss-Lobatto nodes, and the Gauss rule of as many points.
/// Their products in two directions are the shape functions of a cell.
struct LineBasis {
  static const LineBasis& of_degree(int degree);

  LineValues values_at(double u) const;
  LineValues slopes_at(double u) const;

  int size;  ///< degree + 1
  LineValues nodes;
  LineValues points;
  LineValues weights;
  LineValues lobatto_weights;  ///< of the rule whose points are the nodes: the integrals of the polynomials
  std::array<LineValues, max_line_nodes> values;  ///< [Gauss point][polynomial]
  std::array<LineValues, max_line_nodes> slopes;
};

}  // namespace tribofem
