#pragma once

#include <optional>

#include "contact/lubricated/deflection.h"
#include "contact/lubricated/sparse_inverse.h"

namespace tribofem::ehl {

/// The equations for one of Newton's steps on one grid, in the changes p of the pressure and d of the bodies' distance:
/// A p + B (K p + d) = r, and the integral of p makes up the load. K is the deflection, so the matrix is dense.
///
/// GMRES solves them. It is preconditioned by the complete factors of a SparseInverse or, given the system of a grid
/// twice as coarse, by a cycle of multigrid, whose cost is that of a few FFTs.
class NewtonSystem {
 public:
  struct Step {
    CellValues pressure;
    double distance = 0;
    bool accurate = true;
  };

  /// `size` is that of the contact along x. The grid, the deflection and the coarser system must outlive this one.
  NewtonSystem(const GradedGrid& grid, Deflection& deflection, FlowBalance balance, double size, NewtonSystem* coarser);

  /// The step is not `accurate` if the residual did not fall by the factor.
  Step solve(double missing_load, double factor, int most_iterations);

 private:
  /// The rank's cells, and one more entry. Its sum over the ranks is the load's row or the distance.
  using Vector = std::vector<double>;

  Vector joined(CellValues cells, double last) const;
  std::pair<CellValues, double> split(Vector vector) const;

  Vector multiply(const Vector& change);
  Vector invert_sparsely(const Vector& residual);
  Vector cycle(const Vector& residual);
  Vector correct_coarsely(const Vector& residual);

  const GradedGrid& grid_;
  Deflection& deflection_;
  NewtonSystem* coarser_;
  bool serves_multigrid_ = false;  ///< which starts so close to the solution that the far windows hardly change a step
  double load_scale_;              ///< makes the load's row weigh as much as an even pressure on the first window
  Linearized equation_;
  petsc::Matrix by_pressure_;
  petsc::Matrix by_film_;

  std::optional<SparseInverse> inverse_;
  CellValues under_distance_;  ///< the complete inverse of B 1
  std::optional<Resampling> to_coarser_;
  std::optional<Resampling> from_coarser_;
  petsc::Krylov krylov_;
};

}  // namespace tribofem::ehl
