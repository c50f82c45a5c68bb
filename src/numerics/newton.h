#pragma once

#include <functional>
#include <vector>

namespace tribofem {

/// Newton's method with a line search, for a few unknowns of order one whose residual is costly.
/// The Jacobian comes from differences and Broyden's updates, and is kept for the next call: on the next mesh of a
/// refinement it is still good.
class Newton {
 public:
  /// A NaN in the residual marks a point to keep away from.
  using Residual = std::function<std::vector<double>(const std::vector<double>&)>;

  /// Moves x until the residual's norm is within the tolerance, and says whether it got there.
  /// If so, the last call of the residual was at x.
  bool solve(const Residual& residual, std::vector<double>& x, double tolerance);

  /// For a start that is too far off: takes the residual away in steps, which shrink where the way is hard.
  bool solve_in_steps(const Residual& residual, std::vector<double>& x, double tolerance);

 private:
  std::vector<double> jacobian_;  // row by row
};

}  // namespace tribofem
