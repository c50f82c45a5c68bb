#pragma once

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

/// Makes FrontalFactors the preconditioner of a symmetric matrix on one rank. A pattern is ordered only once.
void use_sparse_cholesky(PC preconditioner);

/// The same for one unsymmetric matrix, which is factorized at once. Returns false, and leaves the preconditioner
/// alone, if the matrix is shared, is large enough for a library to be quicker, or needs pivoting.
bool try_sparse_lu(PC preconditioner, Mat matrix);

}  // namespace tribofem::petsc
