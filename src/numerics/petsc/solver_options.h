#pragma once

#include <petscksp.h>

namespace tribofem::petsc {

/// Lets the user's PETSc options change a solver. Throws bad input that names them if PETSc cannot follow them.
void apply_options(KSP solver);

/// Whether there are options that may change how a system is solved. Those that only report do not count.
bool has_solver_options();

/// As check(), for a call that those options may have made fail: that is bad input.
void check_under_options(PetscErrorCode code);

/// Such options can make a solver stop anywhere, and still claim success. This checks the true residual of its
/// solution, and goes on with that solver as a preconditioner until the residual is as small as our own solvers leave
/// it. Throws "not converged" if it does not get there.
void finish_solve(KSP solver, Vec right_side, Vec solution);

}  // namespace tribofem::petsc
