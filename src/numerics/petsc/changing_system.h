#pragma once

#include <optional>
#include <string>

#include "numerics/petsc/krylov.h"
#include "numerics/petsc/transport_multigrid.h"

namespace tribofem::petsc {

/// Sparse equations of diffusion and transport, whose matrix changes a little at a time. Factors or a multigrid cost as
/// much as some tens of iterations, so old ones precondition GMRES for as long as that is cheaper. Vectors have the
/// rank's own entries.
class ChangingSystem {
 public:
  /// The prefix is that of the user's options, under which each matrix gets a solver of its own. Large systems of a
  /// `low_order` get multigrid, for as long as it converges.
  ChangingSystem(std::string prefix, bool low_order) : prefix_(std::move(prefix)), tries_multigrid_(low_order) {}

  /// The matrix must last until the next one. Returns whether the preconditioner was renewed, as it is unless the
  /// matrix `is_near` that of the last renewal.
  bool set_matrix(Mat matrix, bool is_near);

  /// Before several solves that have no guess, since each would take long with an old preconditioner.
  void refresh() {
    if (!is_fresh_) renew();
  }
  /// Frees the preconditioner until the next matrix.
  void release();

  /// `solution` holds a first guess. An iteration may end once the residual has fallen by the factor. Returns whether
  /// the solution is complete all the same.
  bool solve(const std::vector<double>& right_side, std::vector<double>& solution, double factor = 0);
  std::vector<double> solve_transposed(const std::vector<double>& right_side);

 private:
  enum class Progress { stalled, partial, complete };

  void renew();
  Solver solver_for(Mat matrix) const;
  Progress iterate(const std::vector<double>& right_side, std::vector<double>& solution, double factor,
                   int most_iterations);

  std::string prefix_;
  bool tries_multigrid_;
  Mat matrix_ = nullptr;
  Solver solver_;  // one of these two
  std::optional<TransportMultigrid> multigrid_;
  bool is_fresh_ = false;
  bool is_worn_ = false;
  int fresh_iterations_ = 0;  // more than one where each rank factorizes its part
};

}  // namespace tribofem::petsc
