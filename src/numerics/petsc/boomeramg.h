#pragma once

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

enum class Coarsening {
  quick,  ///< HMIS, with interpolation from farther nodes
  slow    ///< Ruge and Stueben's, which follows a flow
};

/// A symmetric cycle of hypre's algebraic multigrid, with half the work of PETSc's defaults for it.
void use_boomeramg(PC preconditioner, Coarsening coarsening = Coarsening::quick);

/// One such cycle, for precondition(). The user's options leave it alone.
Solver multigrid_cycle(Mat matrix, Coarsening coarsening = Coarsening::quick);

}  // namespace tribofem::petsc
