#include "numerics/dense_solve.h"

#define BOOST_UBLAS_NDEBUG  // its checks throw on a matrix that is nearly singular
#include <algorithm>
#include <boost/numeric/ublas/lu.hpp>

namespace tribofem {

std::vector<double> solve_dense(const std::vector<double>& matrix, const std::vector<double>& right_side) {
  namespace ublas = boost::numeric::ublas;
  ublas::matrix<double> factors(right_side.size(), right_side.size());
  std::copy(matrix.begin(), matrix.end(), factors.data().begin());
  ublas::permutation_matrix<std::size_t> pivots(right_side.size());
  if (ublas::lu_factorize(factors, pivots) != 0) return {};
  ublas::vector<double> solution(right_side.size());
  std::copy(right_side.begin(), right_side.end(), solution.begin());
  ublas::lu_substitute(factors, pivots, solution);
  return {solution.begin(), solution.end()};
}

}  // namespace tribofem
