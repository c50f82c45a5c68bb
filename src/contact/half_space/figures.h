#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tribofem::half_space {

/// A result of one grid, and how its error is to be judged.
struct Figure {
  enum Convergence {
    at_least_first_order,
    first_order  ///< the error halves with the cells, so steadily that it can be extrapolated away
  };

  double value = 0;
  double scale = 0;  ///< of a figure that may vanish: what it is small against
  Convergence convergence = at_least_first_order;
  bool is_main = false;              ///< whether the tolerance applies to it
  double unseen = 0;                 ///< an error that the grids may share, in its own unit
  std::optional<double> error = {};  ///< relative; a figure that vanishes has none

  /// Whether it is no more than the solvers leave of a zero.
  bool vanishes() const;
};

using Figures = std::map<std::string, Figure>;

/// Those of the last of some grids whose cells halve, extrapolated where they allow it, and with their errors.
Figures estimated(const std::vector<Figures>& grids);

/// Among the main ones.
double largest_error(const Figures& figures);

}  // namespace tribofem::half_space
