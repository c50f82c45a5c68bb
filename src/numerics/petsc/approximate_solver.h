#pragma once

#include <optional>

#include "numerics/petsc/krylov.h"

namespace tribofem::petsc {

/// Solves unsymmetric sparse equations to a few digits, for a step whose error the next one mends.
class ApproximateSolver {
 public:
  /// One that `iterates` takes GMRES on incomplete factors, until that stalls; then, and otherwise, complete ones.
  ApproximateSolver(Matrix matrix, bool iterates);

  bool iterates() const { return incomplete_.has_value(); }
  /// With the rank's own entries, until the residual has fallen by the factor.
  std::vector<double> solve(std::vector<double> right_side, double factor);

 private:
  Matrix matrix_;  // with each row over its diagonal entry, if it began by iterating
  std::vector<double> diagonal_;
  std::optional<Factors> incomplete_;
  Solver complete_;
};

}  // namespace tribofem::petsc
