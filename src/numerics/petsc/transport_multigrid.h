#pragma once

#include "numerics/petsc/petsc.h"

namespace tribofem::petsc {

/// A preconditioner for a quantity that is conserved as it diffuses and is carried along: the matrix has columns that
/// add up to zero, but its rows do not. Algebraic multigrid takes errors that it cannot smooth to be nearly constant.
/// They are so once each unknown is measured in its share of the response to an even source.
class TransportMultigrid {
 public:
  /// It scales the matrix. `response` is a guess of that response, or empty.
  TransportMultigrid(Matrix matrix, std::vector<double> response);

  const std::vector<double>& response() const { return response_; }
  std::vector<double> operator()(const std::vector<double>& right_side) const;

 private:
  std::vector<double> response_;
  Solver cycle_;
};

}  // namespace tribofem::petsc
