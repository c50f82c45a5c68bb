#include "clutch/shifted_diffusion.h"

namespace tribofem {

using petsc::check;

ShiftedDiffusion::ShiftedDiffusion(const ElementSpace& space, const std::vector<double>& conductivity)
    : space_(space), diffusion_(space), matrix_(space) {
  diffusion_.set_conductivity(conductivity);
  diffusion_.assemble(matrix_, space.degree);

  constexpr std::size_t largest_factorized = 200000;
  check(KSPCreate(space.comm, solver_.out()));
  if (space.global_nodes <= largest_factorized) {
    petsc::use_factorization(solver_, true);
  } else {
    PC multigrid = nullptr;
    check(KSPSetType(solver_, KSPCG));
    check(KSPSetTolerances(solver_, 1e-11, 0, PETSC_DEFAULT, 500));
    check(KSPGetPC(solver_, &multigrid));
    check(PCSetType(multigrid, PCHYPRE));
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
