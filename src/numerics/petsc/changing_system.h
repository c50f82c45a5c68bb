#pragma once

#include <string>

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

/// Sparse equations, not symmetric, whose matrix changes a little at a time. A factorization costs as much as some
/// thirty solves with it, so old factors precondition GMRES for as long as that is cheaper. Vectors have the rank's own
/// entries.
class ChangingSystem {
 public:
  /// The prefix is that of the user's options, under which each matrix gets a solver of its own.
  explicit ChangingSystem(std::string prefix) : prefix_(std::move(prefix)) {}

  /// The matrix must last until the next one. Returns whether it was factorized, as it is unless it `is_near` the last
  /// that was.
  bool set_matrix(Mat matrix, bool is_near);

  /// `solution` holds a first guess.
  void solve(const std::vector<double>& right_side, std::vector<double>& solution);
  std::vector<double> solve_transposed(const std::vector<double>& right_side);

 private:
  void factorize();
  Solver solver_for(Mat matrix) const;
  bool iterate(const std::vector<double>& right_side, std::vector<double>& solution);

  std::string prefix_;
  Mat matrix_ = nullptr;
  Solver solver_;
  bool is_fresh_ = false;
  bool is_worn_ = false;
  int fresh_iterations_ = 0;  // more than one where each rank factorizes its part
};

}  // namespace tribofem::petsc
