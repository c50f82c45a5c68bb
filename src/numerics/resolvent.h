#pragma once

#include <mpi.h>

#include <complex>
#include <functional>
#include <vector>

namespace tribofem {

/// Solves (1 + s T) x = b for many complex s, where each product with the real matrix T is costly. The Krylov space of
/// T and b is the same for all s, so Arnoldi's method builds it once, and only as far as the values of s need it.
///
/// A vector has the rank's unknowns, and then any entries that follow linearly from those. All ranks call together.
class Resolvent {
 public:
  using Vector = std::vector<double>;

  /// The `weights` of the first entries make the inner product.
  Resolvent(MPI_Comm comm, std::function<Vector(const Vector&)> product, Vector right_side, Vector weights);

  /// The last entries of x. Throws "not converged", caused by "frequency".
  std::vector<std::complex<double>> last_entries(std::complex<double> s, std::size_t count);

 private:
  double inner(const Vector& a, const Vector& b) const;
  /// Adds the vector to the basis, and returns its parts along that.
  Vector append(Vector next);
  std::vector<std::complex<double>> solve_projected(std::complex<double> s) const;

  MPI_Comm comm_;
  std::function<Vector(const Vector&)> product_;
  Vector weights_;
  std::vector<Vector> basis_;
  std::vector<Vector> columns_;  // of T in that basis, a Hessenberg matrix
  double size_;                  // of b
};

}  // namespace tribofem
