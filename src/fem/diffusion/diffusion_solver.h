#pragma once

#include "fem/diffusion/static_condensation.h"
#include "numerics/petsc/changing_system.h"

namespace tribofem {

class DegreeCycle;
class DiffusionShell;
class SubcellMatrix;

/// Solves a diffusion operator's equations with PETSc, with zero at fixed nodes. Small problems are factorized. Large
/// ones get conjugate gradients without a matrix, preconditioned by a DegreeCycle or, where cells are very long, by
/// BoomerAMG on subcells. With terms of lower order, they are a ChangingSystem.
class DiffusionSolver {
 public:
  DiffusionSolver(const ElementSpace& space, const DiffusionOperator& diffusion);
  ~DiffusionSolver();

  /// Call it again whenever the conductivity or the fixed nodes change; patterns and orderings are kept.
  void prepare(const NodeMask& fixed);

  /// From a condensed right side to a complete function.
  Nodal solve(Nodal right_side);
  Nodal solve_transposed(Nodal right_side);

  /// Of the last solve.
  int iterations() const { return iterations_; }

 private:
  void choose_method();
  void clear_known(Nodal& right_side) const;
  Nodal solve_unsymmetric(Nodal right_side, bool transposed);

  const ElementSpace& space_;
  const DiffusionOperator& diffusion_;
  NodeMask known_;                       // fixed or hanging
  std::unique_ptr<SpaceMatrix> matrix_;  // one of these four
  std::unique_ptr<StaticCondensation> condensation_;
  std::unique_ptr<DegreeCycle> multigrid_;
  std::unique_ptr<SubcellMatrix> subcells_;
  std::unique_ptr<DiffusionShell> shell_;  // with the last two
  petsc::Solver solver_;
  int iterations_ = 0;
  struct Unsymmetric {
    explicit Unsymmetric(const ElementSpace& space) : matrix(space) {}
    SpaceMatrix matrix;
    petsc::ChangingSystem system{"transport_", false};
    int solves = 0;  // with the present matrix
  };
  std::unique_ptr<Unsymmetric> unsymmetric_;
};

}  // namespace tribofem
