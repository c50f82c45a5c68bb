#pragma once

#include "numerics/petsc/petsc.h"

/// What belongs to a solver, and lives as long as it does.
namespace tribofem::petsc {

inline PC preconditioner_of(KSP solver) {
  PC preconditioner = nullptr;
  check(KSPGetPC(solver, &preconditioner));
  return preconditioner;
}

inline Mat matrix_of(KSP solver) {
  Mat matrix = nullptr;
  check(KSPGetOperators(solver, &matrix, nullptr));
  return matrix;
}

/// Over all ranks.
inline PetscInt rows_of(KSP solver) {
  PetscInt rows = 0;
  check(MatGetSize(matrix_of(solver), &rows, nullptr));
  return rows;
}

}  // namespace tribofem::petsc
