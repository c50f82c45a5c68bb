#include "numerics/petsc/transport_multigrid.h"

#include <algorithm>
#include <cmath>

#include "core/parallel.h"
#include "numerics/petsc/boomeramg.h"

namespace tribofem::petsc {

// The source is the diagonal, so that the response is at least 1 where no neighbor has the wrong sign.
TransportMultigrid::TransportMultigrid(Matrix matrix, std::vector<double> response) : response_(std::move(response)) {
  MPI_Comm comm = PetscObjectComm(reinterpret_cast<PetscObject>(static_cast<Mat>(matrix)));
  PetscInt rows = 0;
  check(MatGetSize(matrix, &rows, nullptr));
  // Only its shape near the fronts matters, which Gauss-Seidel finds long before it converges.
  const int sweeps = static_cast<int>(std::sqrt(rows)) / (any_over(comm, !response_.empty()) ? 20 : 10);
  const std::vector<double> source = diagonal_of(matrix);
  response_.resize(source.size());
  const auto own = static_cast<PetscInt>(source.size());
  Vector given;
  Vector found;
  check(VecCreateMPIWithArray(comm, 1, own, PETSC_DECIDE, source.data(), given.out()));
  check(VecCreateMPIWithArray(comm, 1, own, PETSC_DECIDE, response_.data(), found.out()));
  check(MatSOR(matrix, given, 1, SOR_LOCAL_SYMMETRIC_SWEEP, 0, sweeps, 1, found));
  for (double& share : response_) share = std::max(std::abs(share), 1.0);
  check(MatDiagonalScale(matrix, nullptr, found));
  cycle_ = multigrid_cycle(matrix);
}

std::vector<double> TransportMultigrid::operator()(const std::vector<double>& right_side) const {
  std::vector<double> solution = precondition(cycle_, right_side);
  std::transform(solution.begin(), solution.end(), response_.begin(), solution.begin(), std::multiplies<>());
  return solution;
}

}  // namespace tribofem::petsc
