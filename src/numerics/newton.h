#pragma once

#include <functional>
#include <vector>

#include "core/constants.h"

namespace tribofem {

/// Newton's method with a line search, for a few unknowns of order one whose residual is costly.
/// The Jacobian comes from differences and Broyden's updates, and is kept for the next call: on the next mesh of a
/// refinement it is still good.
class Newton {
 public:
  /// A NaN in the residual marks a point to keep away from.
  using Residual = std::function<std::vector<double>(const std::vector<double>&)>;

  /// With an aim below its tolerance, a solve goes on toward that for as long as it makes progress.
  explicit Newton(double aim = infinity) : aim_(aim) {}

  /// Moves x until the residual's norm is within the tolerance, and says whether it got there.
  /// If so, the last call of the residual was at x.
  bool solve(const Residual& residual, std::vector<double>& x, double tolerance);

  /// For a residual that has changed a little since a solve, and that is too rough for differences: a few steps with
  /// the kept Jacobian. Says whether they reached the tolerance, as solve() does; if not, x stays as it was.
  bool follow(const Residual& residual, std::vector<double>& x, double tolerance) const;

  /// For a start that is too far off: takes the residual away in steps, which shrink where the way is hard.
  bool solve_in_steps(const Residual& residual, std::vector<double>& x, double tolerance);

 private:
  bool approach(const Residual& residual, std::vector<double>& x, double tolerance, double aim);

  double aim_;
  std::vector<double> jacobian_;  // row by row
};

}  // namespace tribofem
