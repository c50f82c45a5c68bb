#include "numerics/petsc/boomeramg.h"

#include <string>

#include "core/parallel.h"

namespace tribofem::petsc {

// PETSc takes hypre's settings only as options. These have a database of their own, apart from the user's.
void use_boomeramg(PC preconditioner, Coarsening coarsening) {
  Handle<PetscOptions, PetscOptionsDestroy> settings;
  const char* prefix = nullptr;
  check(PetscOptionsCreate(settings.out()));
  check(PCGetOptionsPrefix(preconditioner, &prefix));
  const auto set = [&](const char* name, const char* value) {
    const std::string option = "-" + std::string(prefix != nullptr ? prefix : "") + "pc_hypre_boomeramg_" + name;
    check(PetscOptionsSetValue(settings, option.c_str(), value));
  };
  set("relax_type_down", "SOR/Jacobi");
  set("relax_type_up", "backward-SOR/Jacobi");
  set("no_CF", "true");
  auto* object = reinterpret_cast<PetscObject>(preconditioner);
  // The default, Falgout's, is this and a pass over the borders between ranks.
  if (size_of(PetscObjectComm(object)) == 1) set("coarsen_type", "Ruge-Stueben");
  if (coarsening == Coarsening::quick) {
    set("coarsen_type", "HMIS");
    set("interp_type", "ext+i");
    set("P_max", "4");
  }

  check(PCSetType(preconditioner, PCHYPRE));
  check(PetscObjectSetOptions(object, settings));
  const PetscErrorCode code = PCSetFromOptions(preconditioner);
  check(PetscObjectSetOptions(object, nullptr));
  check(code);
}

Solver multigrid_cycle(Mat matrix, Coarsening coarsening) {
  Solver solver;
  check(KSPCreate(PetscObjectComm(reinterpret_cast<PetscObject>(matrix)), solver.out()));
  check(KSPSetOperators(solver, matrix, matrix));
  use_boomeramg(preconditioner_of(solver), coarsening);
  return solver;
}

}  // namespace tribofem::petsc
