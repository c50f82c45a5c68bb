#include "numerics/petsc/changing_system.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/parallel.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem::petsc {
namespace {

/// Beyond those with fresh factors: after the first the preconditioner is renewed for the next matrix, and at the
/// second at once.
constexpr int tolerable_iterations = 16;
constexpr int most_stale_iterations = 30;
constexpr int most_multigrid_iterations = 50;
/// In entries. Below it, KLU's plain loops take half the time of UMFPACK's dense blocks.
constexpr double largest_for_klu = 4e5;

/// A column of pure transport has one or two entries. Without its zeros, it all but drops out of the factorization.
Matrix without_zeros(MPI_Comm comm, Mat matrix) {
  PetscInt first = 0;
  PetscInt end = 0;
  check(MatGetOwnershipRange(matrix, &first, &end));
  std::vector<PetscInt> starts{0};
  std::vector<PetscInt> columns;
  std::vector<double> values;
  for (PetscInt row = first; row < end; ++row) {
    for_entries(matrix, row, [&](PetscInt column, double value) {
      if (value != 0) columns.push_back(column), values.push_back(value);
    });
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
  use_exact_subdomains(solver, System::unsymmetric);
  MatInfo size{};
  check(MatGetInfo(matrix, MAT_LOCAL, &size));
  if (PetscDefined(HAVE_SUITESPARSE) && size_of(comm_of(solver)) == 1 && size.nz_used < largest_for_klu)
    check(PCFactorSetMatSolverType(preconditioner_of(solver), MATSOLVERKLU));
  apply_options(solver);
  return solver;
}

void ChangingSystem::release() {
  solver_ = {};
  multigrid_.reset();
  is_fresh_ = false;
}

void ChangingSystem::renew() {
  MPI_Comm comm = PetscObjectComm(reinterpret_cast<PetscObject>(matrix_));
  PetscInt rows = 0;
  check(MatGetSize(matrix_, &rows, nullptr));
  std::vector<double> response = multigrid_ ? multigrid_->response() : std::vector<double>();
  release();  // to make room
  if (tries_multigrid_ && rows > largest_copied && !has_solver_options())
    multigrid_.emplace(without_zeros(comm, matrix_), std::move(response));
  else
    solver_ = solver_for(without_zeros(comm, matrix_));
  is_fresh_ = true;
  is_worn_ = false;
}

bool ChangingSystem::set_matrix(Mat matrix, bool is_near) {
  matrix_ = matrix;
  is_fresh_ = false;
  if ((solver_ == nullptr && !multigrid_) || !is_near || is_worn_ || has_solver_options()) renew();
  return is_fresh_;
}

// Rows differ by orders of magnitude, so each counts over its diagonal entry.
ChangingSystem::Progress ChangingSystem::iterate(const std::vector<double>& right_side, std::vector<double>& solution,
                                                 double factor, int most_iterations) {
  MPI_Comm comm = PetscObjectComm(reinterpret_cast<PetscObject>(matrix_));
  const std::vector<double> diagonal = diagonal_of(matrix_);
  const auto divided = [&](std::vector<double> values) {
    std::transform(values.begin(), values.end(), diagonal.begin(), values.begin(), std::divides<>());
    return values;
  };
  const auto length = [&](const std::vector<double>& values) {
    return std::sqrt(sum_over(comm, std::inner_product(values.begin(), values.end(), values.begin(), 0.0)));
  };
  const auto residual_of = [&](const std::vector<double>& values) {
    std::vector<double> product = multiply(matrix_, values);
    std::transform(right_side.begin(), right_side.end(), product.begin(), product.begin(), std::minus<>());
    return divided(std::move(product));
  };
  const std::vector<double> residual = residual_of(solution);
  const double allowed = std::max(1e-11 * length(divided(right_side)), 1e-14 * length(solution));
  if (length(residual) <= allowed) return Progress::complete;

  const auto precondition = [&](std::vector<double> values) {
    std::transform(values.begin(), values.end(), diagonal.begin(), values.begin(), std::multiplies<>());
    return multigrid_ ? (*multigrid_)(values) : petsc::precondition(solver_, values);
  };
  Krylov krylov(
      comm, solution.size(), [&](const std::vector<double>& values) { return divided(multiply(matrix_, values)); },
      precondition);
  krylov.report_to_options(prefix_.c_str());
  Krylov::Outcome found = krylov.solve(residual, factor, most_iterations, allowed);
  is_worn_ = found.iterations > fresh_iterations_ + tolerable_iterations;
  // GMRES's own count of the residual goes astray where a preconditioner diverges.
  std::transform(solution.begin(), solution.end(), found.solution.begin(), found.solution.begin(), std::plus<>());
  const double left = length(residual_of(found.solution));
  if (!(left < length(residual))) return Progress::stalled;
  solution = std::move(found.solution);
  if (left <= 2 * allowed) return Progress::complete;
  return found.converged && left <= 2 * factor * length(residual) ? Progress::partial : Progress::stalled;
}

// Each way that stalls gives way to the next: the old preconditioner, two ever better multigrids, and factors.
bool ChangingSystem::solve(const std::vector<double>& right_side, std::vector<double>& solution, double factor) {
  for (int multigrids = 0; !is_fresh_ || multigrid_; renew()) {
    const Progress progress =
        iterate(right_side, solution, factor,
                is_fresh_ ? most_multigrid_iterations : fresh_iterations_ + most_stale_iterations);
    if (progress != Progress::stalled) return progress == Progress::complete;
    if (is_fresh_) ++multigrids;
    if (multigrids == 2) tries_multigrid_ = false;
  }
  fresh_iterations_ = petsc::solve(solver_, right_side.data(), solution.data());
  return true;
}

std::vector<double> ChangingSystem::solve_transposed(const std::vector<double>& right_side) {
  if (multigrid_) tries_multigrid_ = false;
  if (!is_fresh_ || multigrid_) renew();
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
