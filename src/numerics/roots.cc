#include "numerics/roots.h"

#define BOOST_UBLAS_NDEBUG  // its checks throw on a matrix that is nearly singular
#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>

#include "core/errors.h"

// uBLAS derives from std::iterator, which C++17 has deprecated. clang says so even of a system header.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#include <boost/numeric/ublas/lu.hpp>
#pragma GCC diagnostic pop

namespace tribofem {
namespace {

double close_in(const RealFunction& f, double a, double b, double f_a, double f_b, double tolerance) {
  if (!(f_a * f_b <= 0)) throw not_converged("a root was not where it was sought.");
  if (a == b) return a;
  if (a > b) {
    std::swap(a, b);
    std::swap(f_a, f_b);
  }
  constexpr std::uintmax_t limit = 200;
  std::uintmax_t iterations = limit;
  const auto close = [&](double low, double high) { return high - low <= std::max(tolerance, 1e-15 * std::abs(low)); };
  const auto [low, high] = boost::math::tools::toms748_solve(f, a, b, f_a, f_b, close, iterations);
  if (iterations >= limit) throw not_converged("the search for a root did not converge.");
  return (low + high) / 2;
}

}  // namespace

double root_between(const RealFunction& f, double a, double b, double tolerance) {
  const double f_a = f(a);
  return close_in(f, a, b, f_a, f(b), tolerance);
}

std::optional<double> root_of_rising(const RealFunction& f, double start, double step, double lowest, double highest,
                                     double tolerance) {
  double x = std::clamp(start, lowest, highest);
  double value = f(x);
  while (value != 0) {
    const double next = std::clamp(value < 0 ? x + step : x - step, lowest, highest);
    if (next == x || std::isnan(value)) return std::nullopt;
    const double next_value = f(next);
    if (value * next_value <= 0) return close_in(f, x, next, value, next_value, tolerance);
    x = next;
    value = next_value;
  }
  return x;
}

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
