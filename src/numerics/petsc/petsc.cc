#include "numerics/petsc/petsc.h"

#include <algorithm>
#include <exception>
#include <new>
#include <stdexcept>
#include <string>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/petsc_error.h"
#include "numerics/petsc/frontal_shell.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem::petsc {
namespace {

/// In rows. Up to here, a copy on each rank is quicker than MUMPS on all, and takes some 50 MB.
constexpr PetscInt largest_copied_by_fronts = 60000;

thread_local std::exception_ptr kept_exception;

/// Borrows the rank's own entries.
Vector wrap(MPI_Comm comm, PetscInt own, PetscInt all, const double* values) {
  Vector vector;
  check(size_of(comm) == 1 ? VecCreateSeqWithArray(comm, 1, own, values, vector.out())
                           : VecCreateMPIWithArray(comm, 1, own, all, values, vector.out()));
  return vector;
}

}  // namespace

PetscErrorCode keep_exception() noexcept {
  kept_exception = std::current_exception();
  return PETSC_ERR_USER;
}

void rethrow_kept_exception() {
  if (kept_exception) std::rethrow_exception(std::exchange(kept_exception, nullptr));
}

void check(PetscErrorCode code) {
  if (code != 0) rethrow_kept_exception();
  if (code == PETSC_ERR_MEM) throw std::bad_alloc();
  if (code != 0) throw std::runtime_error("PETSc: " + describe_petsc_error(code));
}

Rows::Rows(MPI_Comm comm, PetscInt own_columns) : comm_(comm), own_columns_(own_columns) {
  MPI_Scan(&own_columns, &first_column_, 1, MPIU_INT, MPI_SUM, comm);
  first_column_ -= own_columns;
}

void Rows::add(PetscInt column, double value) {
  const auto at = std::lower_bound(columns_.begin() + starts_.back(), columns_.end(), column) - columns_.begin();
  if (at == static_cast<std::ptrdiff_t>(columns_.size()) || columns_[at] != column) {
    columns_.insert(columns_.begin() + at, column);
    values_.insert(values_.begin() + at, 0.0);
  }
  values_[at] += value;
}

Matrix projected(Mat matrix, Mat interpolation) {
  Matrix product;
  check(MatPtAP(matrix, interpolation, MAT_INITIAL_MATRIX, 1, product.out()));
  check(MatProductClear(product));  // it would keep both factors
  return product;
}

Solver factorized(Mat matrix, System system) {
  Solver solver;
  check(KSPCreate(PetscObjectComm(reinterpret_cast<PetscObject>(matrix)), solver.out()));
  check(KSPSetOperators(solver, matrix, matrix));
  use_factorization(solver, system);
  // With many unknowns at each node, the factors outgrow UMFPACK at far fewer rows.
  MatInfo size{};
  check(MatGetInfo(matrix, MAT_GLOBAL_SUM, &size));
  if (system == System::unsymmetric && size.nz_used > 4e6 && size_of(comm_of(solver)) == 1)
    check(PCFactorSetMatSolverType(preconditioner_of(solver), MATSOLVERMUMPS));
  return solver;
}

void use_factorization(KSP solver, System system) {
  check(KSPSetType(solver, KSPPREONLY));
  PC factors = preconditioner_of(solver);

  PetscBool has_matrix = PETSC_FALSE;
  check(KSPGetOperatorsSet(solver, &has_matrix, nullptr));
  const bool by_fronts = system == System::plane && has_matrix == PETSC_TRUE && !has_solver_options();
  if (has_matrix == PETSC_TRUE && size_of(comm_of(solver)) > 1 &&
      rows_of(solver) <= (by_fronts ? largest_copied_by_fronts : largest_copied)) {
    KSP copy = nullptr;
    check(PCSetType(factors, PCREDUNDANT));
    check(PCRedundantGetKSP(factors, &copy));
    return by_fronts ? use_sparse_cholesky(preconditioner_of(copy)) : use_factorization(copy, system);
  }

  if (by_fronts && size_of(comm_of(solver)) == 1) return use_sparse_cholesky(factors);

  const bool positive_definite = system != System::unsymmetric;
  check(PCSetType(factors, positive_definite ? PCCHOLESKY : PCLU));
  MatSolverType package = MATSOLVERMUMPS;
  // UMFPACK addresses its factors with 32 bits, which a film of four million unknowns outgrows.
  const bool outgrows_umfpack = !positive_definite && has_matrix == PETSC_TRUE && rows_of(solver) > 1'500'000;
  if (PetscDefined(HAVE_SUITESPARSE) && size_of(comm_of(solver)) == 1 && !outgrows_umfpack)
    package = positive_definite ? MATSOLVERCHOLMOD : MATSOLVERUMFPACK;
  check(PCFactorSetMatSolverType(factors, package));
}

std::vector<double> diagonal_of(Mat matrix) {
  PetscInt own = 0;
  check(MatGetLocalSize(matrix, &own, nullptr));
  std::vector<double> diagonal(own);
  check(MatGetDiagonal(
      matrix, wrap(PetscObjectComm(reinterpret_cast<PetscObject>(matrix)), own, PETSC_DECIDE, diagonal.data())));
  return diagonal;
}

std::vector<double> precondition(KSP solver, const std::vector<double>& values) {
  const auto own = static_cast<PetscInt>(values.size());
  std::vector<double> result(own);
  check(PCApply(preconditioner_of(solver), wrap(comm_of(solver), own, rows_of(solver), values.data()),
                wrap(comm_of(solver), own, rows_of(solver), result.data())));
  return result;
}

std::vector<double> multiply(Mat matrix, const std::vector<double>& values, bool transposed) {
  PetscInt own = 0;
  check(MatGetLocalSize(matrix, transposed ? nullptr : &own, transposed ? &own : nullptr));
  std::vector<double> product(own);
  MPI_Comm comm = PetscObjectComm(reinterpret_cast<PetscObject>(matrix));
  const Vector given = wrap(comm, static_cast<PetscInt>(values.size()), PETSC_DECIDE, values.data());
  check((transposed ? MatMultTranspose : MatMult)(matrix, given, wrap(comm, own, PETSC_DECIDE, product.data())));
  return product;
}

int solve(KSP solver, const double* right_side, double* solution, bool transposed) {
  PetscInt own = 0;
  check(MatGetLocalSize(matrix_of(solver), &own, nullptr));
  const Vector given = wrap(comm_of(solver), own, rows_of(solver), right_side);
  const Vector found = wrap(comm_of(solver), own, rows_of(solver), solution);
  check_under_options((transposed ? KSPSolveTranspose : KSPSolve)(solver, given, found));

  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  PetscInt iterations = 0;
  check(KSPGetConvergedReason(solver, &reason));
  check(KSPGetIterationNumber(solver, &iterations));
  if (reason < 0)
    throw not_converged(std::string("the linear solver did not converge (") + KSPConvergedReasons[reason] + " after " +
                        std::to_string(iterations) + " iterations).");
  if (!transposed && has_solver_options()) finish_solve(solver, given, found);
  return iterations;
}

}  // namespace tribofem::petsc
