#include "numerics/petsc/approximate_solver.h"

#include <algorithm>

namespace tribofem::petsc {

ApproximateSolver::ApproximateSolver(Matrix matrix, bool iterates) : matrix_(std::move(matrix)) {
  if (!iterates) return;
  Vector scales;
  check(MatCreateVecs(matrix_, nullptr, scales.out()));
  check(MatGetDiagonal(matrix_, scales));
  check(VecReciprocal(scales));
  diagonal_ = diagonal_of(matrix_);
  check(MatDiagonalScale(matrix_, scales, nullptr));
  incomplete_.emplace(matrix_, Factors::Kind::banded);
}

std::vector<double> ApproximateSolver::solve(std::vector<double> right_side, double factor) {
  constexpr int most_iterations = 100;
  for (std::size_t row = 0; row < diagonal_.size(); ++row) right_side[row] /= diagonal_[row];
  if (incomplete_) {
    const auto product = [&](const std::vector<double>& values) { return multiply(matrix_, values); };
    Krylov::Outcome found = Krylov(PetscObjectComm(reinterpret_cast<PetscObject>(static_cast<Mat>(matrix_))),
                                   right_side.size(), product, std::cref(*incomplete_))
                                .solve(right_side, factor, most_iterations);
    if (found.converged) return std::move(found.solution);
    incomplete_.reset();
  }
  if (complete_ == nullptr) complete_ = factorized(matrix_, System::unsymmetric);
  std::vector<double> solution(right_side.size());
  petsc::solve(complete_, right_side.data(), solution.data());
  return solution;
}

}  // namespace tribofem::petsc
