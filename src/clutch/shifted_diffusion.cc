#include "clutch/shifted_diffusion.h"

#include "core/parallel.h"

namespace tribofem {

using petsc::check;

ShiftedDiffusion::ShiftedDiffusion(const ElementSpace& space, const std::vector<double>& conductivity)
    : space_(space), diffusion_(space), matrix_(space) {
  diffusion_.set_conductivity(conductivity);
  diffusion_.assemble(matrix_, space.degree);

  constexpr std::size_t largest_copied = 20000;
  constexpr std::size_t largest_factorized = 200000;
  PC preconditioner = nullptr;
  check(KSPCreate(space.comm, solver_.out()));
  check(KSPGetPC(solver_, &preconditioner));
  if (space.global_nodes <= largest_copied && size_of(space.comm) > 1) {
    // The messages of a distributed factorization would cost more than each rank's solving a copy.
    KSP copy = nullptr;
    check(KSPSetType(solver_, KSPPREONLY));
    check(PCSetType(preconditioner, PCREDUNDANT));
    check(PCRedundantGetKSP(preconditioner, &copy));
    petsc::use_factorization(copy, true);
  } else if (space.global_nodes <= largest_factorized) {
    petsc::use_factorization(solver_, true);
  } else {
    check(KSPSetType(solver_, KSPCG));
    check(KSPSetTolerances(solver_, 1e-11, 0, PETSC_DEFAULT, 500));
    check(PCSetType(preconditioner, PCHYPRE));
  }
  check(KSPSetFromOptions(solver_));
}

void ShiftedDiffusion::set_diagonal(const Nodal& diagonal) {
  std::vector<double> entries = matrix_.values;
  for (int node = 0; node < space_.node_count(); ++node) entries[matrix_.find(node, node)] += diagonal[node];
  Mat sum = matrix_.assemble(entries, NodeMask(diagonal.size()), true);
  check(KSPSetOperators(solver_, sum, sum));
}

Nodal ShiftedDiffusion::diffuse(const Nodal& function) const {
  Nodal product;
  diffusion_.apply(function, product);
  return product;
}

Nodal ShiftedDiffusion::solve(const Nodal& right_side) const {
  Nodal solution(right_side.size());
  petsc::solve(solver_, right_side.data(), solution.data());
  space_.distribute(solution);
  return solution;
}

}  // namespace tribofem
