#include "numerics/petsc/cholesky_shell.h"

#include <optional>

#include "numerics/sparse_cholesky.h"

namespace tribofem::petsc {
namespace {

struct Shell {
  std::optional<SparseCholesky> factors;
  PetscObjectId matrix = 0;
  PetscObjectState pattern = 0;
};

Shell& shell_of(PC preconditioner) {
  Shell* shell = nullptr;
  check(PCShellGetContext(preconditioner, &shell));
  return *shell;
}

SparseCholesky analyzed(Mat matrix) {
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
  SparseCholesky factors(starts, columns, std::move(listed));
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

}  // namespace

void use_sparse_cholesky(PC preconditioner) {
  check(PCSetType(preconditioner, PCSHELL));
  check(PCShellSetName(preconditioner, "multifrontal Cholesky"));
  check(PCShellSetContext(preconditioner, new Shell));
  check(PCShellSetDestroy(preconditioner, [](PC shell) { return guarded([&] { delete &shell_of(shell); }); }));
  check(PCShellSetSetUp(preconditioner, [](PC shell) { return guarded([&] { factorize(shell); }); }));
  check(PCShellSetApply(preconditioner, apply));
  check(PCShellSetApplyTranspose(preconditioner, apply));
}

}  // namespace tribofem::petsc
