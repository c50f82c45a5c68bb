#pragma once

#include <vector>

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

/// A distributed matrix from the rank's own compressed rows, with global columns that rise within a row.
inline Matrix from_rows(MPI_Comm comm, PetscInt own_columns, const std::vector<PetscInt>& starts,
                        const std::vector<PetscInt>& columns, const std::vector<double>& values) {
  Matrix matrix;
  check(MatCreate(comm, matrix.out()));
  check(MatSetSizes(matrix, static_cast<PetscInt>(starts.size()) - 1, own_columns, PETSC_DETERMINE, PETSC_DETERMINE));
  check(MatSetType(matrix, MATAIJ));
  check(MatSeqAIJSetPreallocationCSR(matrix, starts.data(), columns.data(), values.data()));
  check(MatMPIAIJSetPreallocationCSR(matrix, starts.data(), columns.data(), values.data()));
  return matrix;
}

}  // namespace tribofem::petsc
