#include "numerics/petsc/frontal_shell.h"

#include <cmath>
#include <optional>

#include "core/parallel.h"
#include "numerics/frontal_factors.h"

namespace tribofem::petsc {
namespace {

struct Shell {
  std::optional<FrontalFactors> factors;
  PetscObjectId matrix = 0;
  PetscObjectState pattern = 0;
};

Shell& shell_of(PC preconditioner) {
  Shell* shell = nullptr;
  check(PCShellGetContext(preconditioner, &shell));
  return *shell;
}

FrontalFactors analyzed(Mat matrix) {
  Handle<IS, ISDestroy> order;
  Handle<IS, ISDestroy> same_order;
  check(MatGetOrdering(matrix, PetscDefined(HAVE_SUITESPARSE) ? MATORDERINGAMD : MATORDERINGND, order.out(),
                       same_order.out()));
  PetscInt size = 0;
  const PetscInt* rows = nullptr;
  check(ISGetLocalSize(order, &size));
  check(ISGetIndices(order, &rows));
  std::vector<int> listed(rows, rows + size);
  check(ISRestoreIndices(order, &rows));

  const PetscInt* starts = nullptr;
  const PetscInt* columns = nullptr;
  PetscBool given = PETSC_FALSE;
  check(MatGetRowIJ(matrix, 0, PETSC_FALSE, PETSC_FALSE, &size, &starts, &columns, &given));
  FrontalFactors factors(starts, columns, std::move(listed));
  check(MatRestoreRowIJ(matrix, 0, PETSC_FALSE, PETSC_FALSE, &size, &starts, &columns, &given));
  return factors;
}

void factorize(PC preconditioner) {
  Shell& shell = shell_of(preconditioner);
  Mat matrix = nullptr;
  PetscObjectId id = 0;
  PetscObjectState pattern = 0;
  check(PCGetOperators(preconditioner, nullptr, &matrix));
  check(PetscObjectGetId(reinterpret_cast<PetscObject>(matrix), &id));
  check(MatGetNonzeroState(matrix, &pattern));
  if (!shell.factors || id != shell.matrix || pattern != shell.pattern) shell = {analyzed(matrix), id, pattern};

  const double* values = nullptr;
  check(MatSeqAIJGetArrayRead(matrix, &values));
  const bool is_regular = shell.factors->factorize(values);
  check(MatSeqAIJRestoreArrayRead(matrix, &values));
  check(PCSetFailedReason(preconditioner, is_regular ? PC_NOERROR : PC_FACTOR_NUMERIC_ZEROPIVOT));
}

PetscErrorCode apply(PC preconditioner, Vec in, Vec out) {
  return map_entries(
      in, out, [&](const double* given, double* found) { shell_of(preconditioner).factors->solve(given, found); });
}

void install(PC preconditioner, const char* name, Shell shell) {
  check(PCSetType(preconditioner, PCSHELL));
  check(PCShellSetName(preconditioner, name));
  check(PCShellSetContext(preconditioner, new Shell(std::move(shell))));
  check(PCShellSetDestroy(preconditioner, [](PC own) { return guarded([&] { delete &shell_of(own); }); }));
  check(PCShellSetApply(preconditioner, apply));
}

/// Whether the factors satisfy each equation of a trial to a small share of its terms. A small pivot spoils that.
bool are_stable(const FrontalFactors& factors, Mat matrix, PetscInt size) {
  std::vector<double> trial(size);
  for (PetscInt row = 0; row < size; ++row) trial[row] = 2 + std::sin(row);
  const std::vector<double> given = multiply(matrix, trial);
  factors.solve(given.data(), trial.data());
  const std::vector<double> found = multiply(matrix, trial);
  const std::vector<double> diagonal = diagonal_of(matrix);
  for (PetscInt row = 0; row < size; ++row)
    if (!(std::abs(found[row] - given[row]) <= 1e-9 * (std::abs(diagonal[row]) + std::abs(given[row])))) return false;
  return true;
}

}  // namespace

void use_sparse_cholesky(PC preconditioner) {
  install(preconditioner, "multifrontal Cholesky", {});
  check(PCShellSetSetUp(preconditioner, [](PC shell) { return guarded([&] { factorize(shell); }); }));
  check(PCShellSetApplyTranspose(preconditioner, apply));
}

bool try_sparse_lu(PC preconditioner, Mat matrix) {
  constexpr PetscInt most_rows = 100'000;
  PetscInt size = 0;
  check(MatGetSize(matrix, &size, nullptr));
  if (size_of(PetscObjectComm(reinterpret_cast<PetscObject>(matrix))) > 1 || size > most_rows) return false;

  // The matrix with zeros that make its pattern symmetric, and its transpose in that pattern.
  Matrix filled;
  Matrix mirror;
  check(MatTranspose(matrix, MAT_INITIAL_MATRIX, filled.out()));
  check(MatZeroEntries(filled));
  check(MatAXPY(filled, 1, matrix, DIFFERENT_NONZERO_PATTERN));
  check(MatTranspose(filled, MAT_INITIAL_MATRIX, mirror.out()));

  FrontalFactors factors = analyzed(filled);
  const double* values = nullptr;
  const double* transposed = nullptr;
  check(MatSeqAIJGetArrayRead(filled, &values));
  check(MatSeqAIJGetArrayRead(mirror, &transposed));
  const bool is_regular = factors.factorize(values, transposed);
  check(MatSeqAIJRestoreArrayRead(filled, &values));
  check(MatSeqAIJRestoreArrayRead(mirror, &transposed));
  if (!is_regular || !are_stable(factors, matrix, size)) return false;
  install(preconditioner, "multifrontal LU", {std::move(factors)});
  return true;
}

}  // namespace tribofem::petsc
