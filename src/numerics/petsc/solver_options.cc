#include "numerics/petsc/solver_options.h"

#include <algorithm>
#include <string>
#include <vector>

#include "core/constants.h"
#include "core/errors.h"
#include "core/petsc_error.h"
#include "core/runtime.h"
#include "core/text.h"
#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {
namespace {

std::vector<std::string> solver_options() {
  std::vector<std::string> options = Runtime::petsc_options();
  const auto only_reports = [](const std::string& option) {
    const std::string name = option.substr(0, option.find(' '));
    const auto has = [&](const char* part) { return name.find(part) != std::string::npos; };
    return has("view") || has("monitor") || has("converged_reason") || has("-log_") || has("-info") ||
           has("-options_") || has("-contact_gather_limit");
  };
  options.erase(std::remove_if(options.begin(), options.end(), only_reports), options.end());
  return options;
}

std::string blame_options() {
  return "the solver options " + join(solver_options(), " ") +
         ", which come from the command line, PETSC_OPTIONS or a .petscrc";
}

Vector like(Vec model) {
  Vector vector;
  check(VecDuplicate(model, vector.out()));
  return vector;
}

double length(Vec vector) {
  double norm = 0;
  check(VecNorm(vector, NORM_2, &norm));
  return norm;
}

/// Flexible GMRES around the solver. It takes no options.
Solver corrector_for(KSP solver) {
  Solver corrector;
  check(KSPCreate(comm_of(solver), corrector.out()));
  check(KSPSetType(corrector, KSPFGMRES));
  check(KSPGMRESSetRestart(corrector, 100));
  check(KSPSetTolerances(corrector, 1e-6, 0, PETSC_DEFAULT, 2000));
  check(KSPSetOperators(corrector, matrix_of(solver), matrix_of(solver)));
  PC inner = preconditioner_of(corrector);
  check(PCSetType(inner, PCSHELL));
  check(PCShellSetContext(inner, solver));
  check(PCShellSetApply(inner, [](PC shell, Vec in, Vec out) {
    KSP given = nullptr;
    PetscCall(PCShellGetContext(shell, &given));
    PetscCall(VecSet(out, 0));
    return KSPSolve(given, in, out);
  }));
  return corrector;
}

}  // namespace

bool has_solver_options() { return !solver_options().empty(); }

void check_under_options(PetscErrorCode code) {
  if (code != 0) rethrow_kept_exception();
  if (code == 0 || code == PETSC_ERR_MEM || !has_solver_options()) return check(code);
  throw bad_input("PETSc cannot follow " + blame_options() + ". " + describe_petsc_error(code));
}

void apply_options(KSP solver) { check_under_options(KSPSetFromOptions(solver)); }

// Rows differ by orders of magnitude, so each is divided by its diagonal entry. Round-off leaves such a residual near
// 1e-16 of the solution, however small the right side is.
void finish_solve(KSP solver, Vec right_side, Vec solution) {
  const Vector diagonal = like(solution);
  const Vector residual = like(solution);
  const Vector scratch = like(solution);
  check(MatGetDiagonal(matrix_of(solver), diagonal));
  const auto scaled_length = [&](Vec vector) {
    check(VecPointwiseDivide(scratch, vector, diagonal));
    return length(scratch);
  };
  const double allowed = 1e-11 * scaled_length(right_side);
  for (double before = infinity;;) {
    check(MatResidual(matrix_of(solver), right_side, solution, residual));
    const double left = scaled_length(residual);
    if (left <= std::max(allowed, 1e-14 * length(solution))) return;
    if (!(left < before / 2)) throw not_converged("the linear solver does not converge with " + blame_options() + ".");
    before = left;
    check_under_options(KSPSolve(corrector_for(solver), residual, scratch));
    check(VecAXPY(solution, 1, scratch));
  }
}

}  // namespace tribofem::petsc
