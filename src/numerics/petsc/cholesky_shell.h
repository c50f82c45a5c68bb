#pragma once

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

/// Makes a SparseCholesky the preconditioner of a matrix on one rank. A pattern is ordered only once.
void use_sparse_cholesky(PC preconditioner);

}  // namespace tribofem::petsc
