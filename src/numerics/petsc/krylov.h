#pragma once

#include <functional>
#include <vector>

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

/// From the rank's own entries of a vector to those of another.
using LinearMap = std::function<std::vector<double>(const std::vector<double>&)>;

/// The same between arrays, which saves two copies.
using ArrayMap = std::function<void(const double* given, double* found)>;

/// Iterates on a matrix that is known only by its action. The user's options leave this solver alone.
class Krylov {
 public:
  enum class Method {
    flexible_gmres,            ///< whose preconditioner may change from call to call, and so may itself iterate
    conjugate_gradients,       ///< with the residual measured in the preconditioner's energy
    plain_conjugate_gradients  ///< with the residual as it is
  };

  struct Outcome {
    std::vector<double> solution;
    bool converged = false;
    int iterations = 0;
  };

  Krylov(MPI_Comm comm, std::size_t own_rows, LinearMap matrix, LinearMap preconditioner,
         Method method = Method::flexible_gmres);
  Krylov(MPI_Comm comm, std::size_t own_rows, ArrayMap matrix, ArrayMap preconditioner, Method method);
  Krylov(const Krylov&) = delete;
  Krylov& operator=(const Krylov&) = delete;

  /// From zero, until the residual has fallen by the factor or to the floor, or the iterations are used up.
  Outcome solve(const std::vector<double>& right_side, double factor, int most_iterations, double floor = 0);

  /// Lets the user's options watch it, as -ksp_monitor does. There must be none that change a solver.
  void report_to_options(const char* prefix = nullptr);

 private:
  ArrayMap matrix_;
  ArrayMap preconditioner_;
  Matrix shell_;
  Solver solver_;
};

/// Factors of a sparse matrix, as a preconditioner. Where they break down, they give infinities for Krylov to find.
class Factors {
 public:
  enum class Kind {
    complete,
    incomplete,  ///< with one level of fill, of each rank's own rows and their neighbors
    banded       ///< the same without fill, in an order that keeps the entries near the diagonal
  };

  Factors(Mat matrix, Kind kind);

  std::vector<double> operator()(const std::vector<double>& right_side) const;

 private:
  Solver solver_;
  Vector given_;
  Vector found_;
};

}  // namespace tribofem::petsc
