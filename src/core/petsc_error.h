#pragma once

#include <petscsys.h>

#include <string>

namespace tribofem {

static_assert(sizeof(PetscInt) == sizeof(int), "tribofem needs a PETSc with 32-bit indices, whatever deal.II's are");

/// The detail is a char* in older releases of PETSc and a const char* in 3.25, so its type is deduced.
template <class Detail>
std::string describe_with(PetscErrorCode (*ask)(PetscErrorCode, const char**, Detail*), PetscErrorCode code) {
  const char* kind = nullptr;
  Detail detail = nullptr;
  ask(code, &kind, &detail);
  return std::string(kind != nullptr ? kind : "Error") + ". " + (detail != nullptr ? detail : "");
}

/// PETSc's words for its last error.
inline std::string describe_petsc_error(PetscErrorCode code) { return describe_with(PetscErrorMessage, code); }

}  // namespace tribofem
