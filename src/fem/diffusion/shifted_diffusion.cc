#include "fem/diffusion/shifted_diffusion.h"

#include "core/errors.h"
#include "numerics/petsc/petsc.h"
#include "numerics/petsc/solver_options.h"

namespace tribofem {

using petsc::check;

namespace {

/// For a solver that has its matrix.
void choose_method(KSP solver, std::size_t unknowns) {
  constexpr std::size_t largest_factorized = 200000;
  if (unknowns <= largest_factorized) {
    petsc::use_factorization(solver, true);
  } else {
    check(KSPSetType(solver, KSPCG));
    check(KSPSetTolerances(solver, 1e-11, 0, PETSC_DEFAULT, 500));
    check(PCSetType(petsc::preconditioner_of(solver), PCHYPRE));
  }
  petsc::apply_options(solver);
}

}  // namespace

ShiftedDiffusion::ShiftedDiffusion(const ElementSpace& space, const PlaneFunction& conductivity)
    : space_(space), diffusion_(space), matrix_(space) {
  invariant(space.hanging.empty(), "a lumped diagonal needs a mesh without hanging nodes");
  space.for_gauss_points([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    const double k = conductivity(point.position);
    diffusion_.set_conductivity(q, point, {k, k});
  });
  diffusion_.assemble(matrix_, space.degree);
}

void ShiftedDiffusion::set_diagonal(const Nodal& diagonal) {
  std::vector<double> entries = matrix_.values;
  for (int node = 0; node < space_.node_count(); ++node) entries[matrix_.find(node, node)] += diagonal[node];
  Mat sum = matrix_.assemble(entries, NodeMask(diagonal.size()), true);
  const bool first = solver_ == nullptr;
  if (first) check(KSPCreate(space_.comm, solver_.out()));
  check(KSPSetOperators(solver_, sum, sum));
  if (first) choose_method(solver_, space_.global_nodes);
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
