#pragma once

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

enum class Coarsening {
  slow,  ///< Ruge and Stueben's, the best for a plane
  quick  ///< HMIS, with interpolation from farther nodes: it keeps a solid's coarse levels sparse
};

/// A symmetric cycle of hypre's algebraic multigrid, with half the work of PETSc's defaults for it.
void use_boomeramg(PC preconditioner, Coarsening coarsening = Coarsening::slow);

/// One such cycle, for precondition(). The user's options leave it alone.
Solver multigrid_cycle(Mat matrix, Coarsening coarsening = Coarsening::slow);

}  // namespace tribofem::petsc
