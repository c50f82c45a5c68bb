#include "numerics/petsc/changing_system.h"

#include <cmath>
#include <numeric>

#include "core/parallel.h"
#include "numerics/petsc/krylov.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem::petsc {
namespace {

/// Beyond those with fresh factors: after the first the factors are renewed for the next matrix, and at the second at
/// once.
constexpr int tolerable_iterations = 16;
constexpr int most_iterations = 30;
/// In entries. Below it, KLU's plain loops take half the time of UMFPACK's dense blocks.
constexpr double largest_for_klu = 8e5;

/// A column of pure transport has one or two entries. Without its zeros, it all but drops out of the factorization.
Matrix without_zeros(MPI_Comm comm, Mat matrix) {
  PetscInt first = 0;
  PetscInt end = 0;
  check(MatGetOwnershipRange(matrix, &first, &end));
  std::vector<PetscInt> starts{0};
  std::vector<PetscInt> columns;
  std::vector<double> values;
  for (PetscInt row = first; row < end; ++row) {
    PetscInt count = 0;
    const PetscInt* row_columns = nullptr;
    const double* row_values = nullptr;
    check(MatGetRow(matrix, row, &count, &row_columns, &row_values));
    for (PetscInt k = 0; k < count; ++k)
      if (row_values[k] != 0) columns.push_back(row_columns[k]), values.push_back(row_values[k]);
    check(MatRestoreRow(matrix, row, &count, &row_columns, &row_values));
    starts.push_back(static_cast<PetscInt>(columns.size()));
  }
  return from_rows(comm, end - first, starts, columns, values);
}

}  // namespace

Solver ChangingSystem::solver_for(Mat matrix) const {
  Solver solver;
  check(KSPCreate(PetscObjectComm(reinterpret_cast<PetscObject>(matrix)), solver.out()));
  check(KSPSetOptionsPrefix(solver, prefix_.c_str()));
  check(KSPSetOperators(solver, matrix, matrix));
  use_exact_subdomains(solver, false);
  MatInfo size{};
  check(MatGetInfo(matrix, MAT_LOCAL, &size));
  if (PetscDefined(HAVE_SUITESPARSE) && size_of(comm_of(solver)) == 1 && size.nz_used < largest_for_klu)
    check(PCFactorSetMatSolverType(preconditioner_of(solver), MATSOLVERKLU));
  apply_options(solver);
  return solver;
}

void ChangingSystem::factorize() {
  solver_ = {};  // its factors make room
  solver_ = solver_for(without_zeros(PetscObjectComm(reinterpret_cast<PetscObject>(matrix_)), matrix_));
  is_fresh_ = true;
  is_worn_ = false;
}

bool ChangingSystem::set_matrix(Mat matrix, bool is_near) {
  matrix_ = matrix;
  is_fresh_ = false;
  if (solver_ == nullptr || !is_near || is_worn_ || has_solver_options()) factorize();
  return is_fresh_;
}

// Rows differ by orders of magnitude, so each counts over its diagonal entry.
bool ChangingSystem::iterate(const std::vector<double>& right_side, std::vector<double>& solution) {
  MPI_Comm comm = comm_of(solver_);
  const std::vector<double> diagonal = diagonal_of(matrix_);
  const auto divided = [&](std::vector<double> values) {
    std::transform(values.begin(), values.end(), diagonal.begin(), values.begin(), std::divides<>());
    return values;
  };
  const auto length = [&](const std::vector<double>& values) {
    return std::sqrt(sum_over(comm, std::inner_product(values.begin(), values.end(), values.begin(), 0.0)));
  };
  std::vector<double> residual = multiply(matrix_, solution);
  std::transform(right_side.begin(), right_side.end(), residual.begin(), residual.begin(), std::minus<>());
  residual = divided(std::move(residual));
  const double allowed = std::max(1e-11 * length(divided(right_side)), 1e-14 * length(solution));
  if (length(residual) <= allowed) return true;

  int iterations = 0;
  const auto precondition = [&](std::vector<double> values) {
    ++iterations;
    std::transform(values.begin(), values.end(), diagonal.begin(), values.begin(), std::multiplies<>());
    return petsc::precondition(solver_, values);
  };
  Krylov krylov(
      comm, solution.size(), [&](const std::vector<double>& values) { return divided(multiply(matrix_, values)); },
      precondition);
  const Krylov::Outcome found = krylov.solve(residual, allowed / length(residual), fresh_iterations_ + most_iterations);
  is_worn_ = iterations > fresh_iterations_ + tolerable_iterations;
  if (found.converged)
    std::transform(solution.begin(), solution.end(), found.solution.begin(), solution.begin(), std::plus<>());
  return found.converged;
}

void ChangingSystem::solve(const std::vector<double>& right_side, std::vector<double>& solution) {
  if (!is_fresh_ && iterate(right_side, solution)) return;
  if (!is_fresh_) factorize();
  fresh_iterations_ = petsc::solve(solver_, right_side.data(), solution.data());
}

std::vector<double> ChangingSystem::solve_transposed(const std::vector<double>& right_side) {
  if (!is_fresh_) factorize();
  std::vector<double> solution(right_side.size());
  PetscBool is_direct = PETSC_FALSE;
  check(PetscObjectTypeCompare(reinterpret_cast<PetscObject>(static_cast<KSP>(solver_)), KSPPREONLY, &is_direct));
  if (is_direct == PETSC_TRUE && !has_solver_options()) {
    petsc::solve(solver_, right_side.data(), solution.data(), true);
    return solution;
  }
  Matrix transpose;
  check(MatTranspose(matrix_of(solver_), MAT_INITIAL_MATRIX, transpose.out()));
  petsc::solve(solver_for(transpose), right_side.data(), solution.data());
  return solution;
}

}  // namespace tribofem::petsc
