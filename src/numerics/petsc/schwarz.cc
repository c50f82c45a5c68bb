
#include <array>
#include <cmath>

#include "core/parallel.h"
#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {
namespace {

using Indices = Handle<IS, ISDestroy>;

/// PETSc would search from all of a part's rows in each step; this searches from its edge.
void set_subdomain(PC schwarz, Mat matrix, int overlap) {
  Mat foreign_block = nullptr;
  const PetscInt* neighbors = nullptr;
  PetscInt count = 0;
  check(MatMPIAIJGetSeqAIJ(matrix, nullptr, &foreign_block, &neighbors));
  check(MatGetSize(foreign_block, nullptr, &count));
  Indices rim;
  IS* grown = rim.out();
  check(ISCreateGeneral(PETSC_COMM_SELF, count, neighbors, PETSC_COPY_VALUES, grown));
  check(MatIncreaseOverlap(matrix, 1, grown, overlap - 1));

  PetscInt first = 0;
  PetscInt end = 0;
  Indices own;
  Indices all;
  IS* inner = own.out();
  IS* outer = all.out();
  check(MatGetOwnershipRange(matrix, &first, &end));
  check(ISCreateStride(PETSC_COMM_SELF, end - first, first, 1, inner));
  check(ISConcatenate(PETSC_COMM_SELF, 2, std::array{*inner, *grown}.data(), outer));
  check(ISSortRemoveDups(*outer));
  check(PCASMSetLocalSubdomains(schwarz, 1, outer, inner));
  check(PCASMSetOverlap(schwarz, 0));
}

}  // namespace

PC use_schwarz(KSP solver, System system, int overlap, PCType coarse) {
  // The flexible kind is not held up by the round-off of factors whose cells differ by orders of magnitude.
  check(KSPSetType(solver, KSPFGMRES));
  check(KSPSetNormType(solver, KSP_NORM_UNPRECONDITIONED));
  check(KSPGMRESSetRestart(solver, 200));
  check(KSPGMRESSetCGSRefinementType(solver, KSP_GMRES_CGS_REFINE_IFNEEDED));
  check(KSPSetTolerances(solver, 1e-12, 0, PETSC_DEFAULT, 1000));

  PC schwarz = preconditioner_of(solver);
  PC first = nullptr;
  check(PCSetType(schwarz, coarse != nullptr ? PCCOMPOSITE : PCASM));
  if (coarse != nullptr) {
    PC both = schwarz;
    check(PCCompositeSetType(both, PC_COMPOSITE_MULTIPLICATIVE));
    check(PCCompositeAddPCType(both, coarse));
    check(PCCompositeAddPCType(both, PCASM));
    check(PCCompositeGetPC(both, 0, &first));
    check(PCCompositeGetPC(both, 1, &schwarz));
  }

  Mat matrix = matrix_of(solver);
  KSP* own_part = nullptr;
  check(PCSetOperators(schwarz, matrix, matrix));
  set_subdomain(schwarz, matrix, overlap);
  check(PCSetUp(schwarz));
  check(PCASMGetSubKSP(schwarz, nullptr, nullptr, &own_part));
  use_factorization(*own_part, system);
  return first;
}

void use_exact_subdomains(KSP solver, System system) {
  const PetscInt rows = rows_of(solver);
  const int ranks = size_of(comm_of(solver));
  if (ranks == 1 || rows <= largest_copied) return use_factorization(solver, system);

  // The iterations stay level if the rim is a fixed share of a part's width: here about a twelfth. A part is
  // sqrt(rows / ranks) nodes wide, and a step to the neighbors covers a third of the root of a row's entries.
  MatInfo info;
  check(MatGetInfo(matrix_of(solver), MAT_GLOBAL_SUM, &info));
  const double width_in_steps = 3 * rows / std::sqrt(info.nz_used * ranks);
  const bool all_adjacent = ranks <= 4;
  use_schwarz(solver, system, 2 + static_cast<int>(width_in_steps / 12), all_adjacent ? nullptr : PCHYPRE);
}

}  // namespace tribofem::petsc
