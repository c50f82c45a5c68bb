#pragma once

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

/// For a solver that has its matrix: GMRES on overlapping Schwarz. Each rank factorizes its own rows and a rim of
/// `overlap` neighbors, so nothing is gathered. If `coarse` names a preconditioner, that one goes first, to couple
/// distant ranks; it is returned for the caller to set up.
PC use_schwarz(KSP solver, bool positive_definite, int overlap, PCType coarse = nullptr);

/// For a plane field that defeats multigrid alone: a factorization on one rank or of a small system, else Schwarz.
void use_exact_subdomains(KSP solver, bool positive_definite);

}  // namespace tribofem::petsc
