#include "numerics/petsc/krylov.h"

#include <algorithm>

#include "core/parallel.h"
#include "numerics/petsc/frontal_shell.h"

namespace tribofem::petsc {
namespace {

constexpr int restart = 100;

std::vector<double> entries_of(Vec vector) {
  PetscInt own = 0;
  const double* first = nullptr;
  check(VecGetLocalSize(vector, &own));
  check(VecGetArrayRead(vector, &first));
  std::vector<double> entries(first, first + own);
  check(VecRestoreArrayRead(vector, &first));
  return entries;
}

void fill(Vec vector, const std::vector<double>& entries) {
  double* first = nullptr;
  check(VecGetArrayWrite(vector, &first));
  std::copy(entries.begin(), entries.end(), first);
  check(VecRestoreArrayWrite(vector, &first));
}

template <class Shell, PetscErrorCode (*get_context)(Shell, void*)>
PetscErrorCode apply_context(Shell shell, Vec in, Vec out) {
  ArrayMap* map = nullptr;
  PetscCall(get_context(shell, static_cast<void*>(&map)));
  return map_entries(in, out, *map);
}

ArrayMap on_arrays(LinearMap map, std::size_t size) {
  return [map = std::move(map), size](const double* given, double* found) {
    const std::vector<double> result = map({given, given + size});
    std::copy(result.begin(), result.end(), found);
  };
}

}  // namespace

Krylov::Krylov(MPI_Comm comm, std::size_t own_rows, LinearMap matrix, LinearMap preconditioner, Method method)
    : Krylov(comm, own_rows, on_arrays(std::move(matrix), own_rows), on_arrays(std::move(preconditioner), own_rows),
             method) {}

Krylov::Krylov(MPI_Comm comm, std::size_t own_rows, ArrayMap matrix, ArrayMap preconditioner, Method method)
    : matrix_(std::move(matrix)), preconditioner_(std::move(preconditioner)) {
  const auto own = static_cast<PetscInt>(own_rows);
  check(MatCreateShell(comm, own, own, PETSC_DETERMINE, PETSC_DETERMINE, &matrix_, shell_.out()));
  check(
      MatShellSetOperation(shell_, MATOP_MULT, reinterpret_cast<void (*)()>(&apply_context<Mat, MatShellGetContext>)));
  check(KSPCreate(comm, solver_.out()));
  check(KSPSetOperators(solver_, shell_, shell_));
  check(KSPSetType(solver_, method == Method::flexible_gmres ? KSPFGMRES : KSPCG));
  if (method == Method::conjugate_gradients) check(KSPSetNormType(solver_, KSP_NORM_NATURAL));
  if (method == Method::plain_conjugate_gradients) check(KSPSetNormType(solver_, KSP_NORM_UNPRECONDITIONED));
  check(KSPGMRESSetRestart(solver_, restart));
  PC shell = preconditioner_of(solver_);
  check(PCSetType(shell, PCSHELL));
  check(PCShellSetContext(shell, &preconditioner_));
  check(PCShellSetApply(shell, &apply_context<PC, PCShellGetContext>));
}

void Krylov::report_to_options(const char* prefix) {
  check(KSPSetOptionsPrefix(solver_, prefix));
  check(KSPSetFromOptions(solver_));
}

Krylov::Outcome Krylov::solve(const std::vector<double>& right_side, double factor, int most_iterations, double floor) {
  Vector given;
  Vector found;
  check(MatCreateVecs(shell_, found.out(), given.out()));
  fill(given, right_side);
  check(KSPSetTolerances(solver_, factor, floor, PETSC_DEFAULT, most_iterations));
  check(KSPSolve(solver_, given, found));

  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  check(KSPGetConvergedReason(solver_, &reason));
  PetscInt iterations = 0;
  check(KSPGetIterationNumber(solver_, &iterations));
  return {entries_of(found), reason > 0, iterations};
}

Factors::Factors(Mat matrix, Kind kind) {
  MPI_Comm comm = PetscObjectComm(reinterpret_cast<PetscObject>(matrix));
  if (kind == Kind::complete) {
    solver_ = factorized(matrix, System::unsymmetric);
    try_sparse_lu(preconditioner_of(solver_), matrix);
  } else {
    check(KSPCreate(comm, solver_.out()));
    check(KSPSetOperators(solver_, matrix, matrix));
    KSP* own_part = nullptr;
    check(PCSetType(preconditioner_of(solver_), size_of(comm) == 1 ? PCILU : PCASM));
    if (size_of(comm) > 1) {
      check(PCSetUp(preconditioner_of(solver_)));
      check(PCASMGetSubKSP(preconditioner_of(solver_), nullptr, nullptr, &own_part));
    }
    PC factors = preconditioner_of(own_part != nullptr ? *own_part : solver_);
    check(kind == Kind::banded ? PCFactorSetMatOrderingType(factors, MATORDERINGRCM) : PCFactorSetLevels(factors, 1));
  }
  check(MatCreateVecs(matrix, found_.out(), given_.out()));
}

std::vector<double> Factors::operator()(const std::vector<double>& right_side) const {
  fill(given_, right_side);
  check(PCApply(preconditioner_of(solver_), given_, found_));
  return entries_of(found_);
}

}  // namespace tribofem::petsc
