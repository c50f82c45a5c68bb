#include "numerics/resolvent.h"

#include <cmath>

#include "core/errors.h"
#include "core/parallel.h"

namespace tribofem {
namespace {

using Complex = std::complex<double>;

constexpr double precision = 1e-7;
constexpr std::size_t most_vectors = 600;

}  // namespace

Resolvent::Resolvent(MPI_Comm comm, std::function<Vector(const Vector&)> product, Vector right_side, Vector weights)
    : comm_(comm),
      product_(std::move(product)),
      weights_(std::move(weights)),
      size_(append(std::move(right_side))[0]) {}

double Resolvent::inner(const Vector& a, const Vector& b) const {
  double sum = 0;
  for (std::size_t i = 0; i < weights_.size(); ++i) sum += weights_[i] * a[i] * b[i];
  return sum;
}

// Gram and Schmidt's method, done twice, needs one sum over the ranks each time.
Resolvent::Vector Resolvent::append(Vector next) {
  Vector column(basis_.size());
  for (int pass = 0; pass < 2; ++pass) {
    Vector parts;
    for (const Vector& earlier : basis_) parts.push_back(inner(earlier, next));
    sum_over(comm_, parts);
    for (std::size_t k = 0; k < parts.size(); ++k) {
      column[k] += parts[k];
      for (std::size_t i = 0; i < next.size(); ++i) next[i] -= parts[k] * basis_[k][i];
    }
  }
  const double length = column.emplace_back(std::sqrt(sum_over(comm_, inner(next, next))));
  for (double& entry : next) entry = length > 0 ? entry / length : 0;
  basis_.push_back(std::move(next));
  return column;
}

// Gauss's elimination, which has one entry below each pivot.
std::vector<Complex> Resolvent::solve_projected(Complex s) const {
  const std::size_t count = columns_.size();
  std::vector rows(count, std::vector<Complex>(count + 1));
  for (std::size_t j = 0; j < count; ++j)
    for (std::size_t i = 0; i < std::min(j + 2, count); ++i) rows[i][j] = s * columns_[j][i] + (i == j ? 1.0 : 0.0);
  rows[0][count] = size_;
  for (std::size_t i = 0; i + 1 < count; ++i) {
    if (std::norm(rows[i + 1][i]) > std::norm(rows[i][i])) std::swap(rows[i], rows[i + 1]);
    const Complex factor = rows[i + 1][i] / rows[i][i];
    for (std::size_t j = i; j <= count; ++j) rows[i + 1][j] -= factor * rows[i][j];
  }
  std::vector<Complex> solution(count);
  for (std::size_t i = count; i-- > 0;) {
    for (std::size_t j = i + 1; j < count; ++j) rows[i][count] -= rows[i][j] * solution[j];
    solution[i] = rows[i][count] / rows[i][i];
  }
  return solution;
}

std::vector<Complex> Resolvent::last_entries(Complex s, std::size_t count) {
  std::vector<Complex> parts;
  for (std::size_t wanted = 4;; wanted = columns_.size() + 2 + columns_.size() / 8) {
    if (wanted > most_vectors) throw not_converged("the response at this frequency was not found.", "frequency");
    while (columns_.size() < wanted) columns_.push_back(append(product_(basis_.back())));
    parts = solve_projected(s);
    double squares = 0;
    for (const Complex part : parts) squares += std::norm(part);
    const double residual = std::abs(s * columns_.back().back() * parts.back());
    if (residual <= precision * std::sqrt(squares)) break;
  }
  std::vector<Complex> entries(count);
  for (std::size_t k = 0; k < parts.size(); ++k)
    for (std::size_t i = 0; i < count; ++i) entries[i] += parts[k] * basis_[k][basis_[k].size() - count + i];
  return entries;
}

}  // namespace tribofem
