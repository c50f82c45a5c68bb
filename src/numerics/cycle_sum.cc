#include "numerics/cycle_sum.h"

namespace tribofem {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr Index largest_basis = 24;

/// Small against the cycle's curvature, and large against the noise of its own adaptive steps.
constexpr double offset = 1e-3;

}  // namespace

CycleSum::CycleSum(Increment change, VectorXd seed, Index totals)
    : change_(std::move(change)),
      seed_(std::move(seed)),
      totals_(totals),
      length_(seed_.head(seed_.size() - totals).norm()),
      basis_(MatrixXd::Zero(seed_.size() - totals, largest_basis + 1)),
      projected_(MatrixXd::Zero(largest_basis + 1, largest_basis)),
      of_totals_(totals, largest_basis) {
  if (length_ > 0) basis_.col(0) = seed_.head(basis_.rows()) / length_;
}

void CycleSum::extend() {
  VectorXd direction = VectorXd::Zero(seed_.size());
  direction.head(basis_.rows()) = basis_.col(size_);
  const VectorXd product = change_(offset * direction) / offset;
  of_totals_.col(size_) = product.tail(totals_);
  VectorXd rest = product.head(basis_.rows());
  for (int sweep = 0; sweep < 2; ++sweep) {
    const VectorXd shares = basis_.transpose() * rest;
    projected_.col(size_) += shares;
    rest -= basis_ * shares;
  }
  projected_(size_ + 1, size_) = rest.norm();
  basis_.col(++size_) = rest.normalized();
}

// One cycle acts linearly on (1, j / m, (j / m)^2, the totals, the basis's coefficients); m of them come by squaring.
CycleSum::Sum CycleSum::over(int cycles, int power, double tolerance) {
  for (;; extend()) {
    const Index first = 3 + totals_;
    const double share = 1.0 / cycles;
    MatrixXd cycle = MatrixXd::Identity(first + size_, first + size_);
    cycle(1, 0) = share;
    cycle(2, 0) = share * share;
    cycle(2, 1) = 2 * share;
    cycle.block(3, power, totals_, 1) = seed_.tail(totals_);
    cycle.block(3, first, totals_, size_) = of_totals_.leftCols(size_);
    cycle.bottomRightCorner(size_, size_) += projected_.topLeftCorner(size_, size_);
    if (size_ > 0) cycle(first, power) = length_;
    VectorXd state = VectorXd::Unit(cycle.rows(), 0);
    for (int left = cycles; left > 0; left /= 2, cycle *= cycle)
      if (left % 2 == 1) state = cycle * state;

    // What the basis misses in each cycle might add up over all of them.
    const VectorXd coefficients = state.tail(size_);
    const double missed = size_ > 0 ? projected_(size_, size_ - 1) * std::abs(coefficients[size_ - 1]) : length_;
    if (size_ == 0 && power == 0 && length_ > 0) continue;  // a slow drift is not to be dropped
    if (!(missed * cycles / (power + 1) <= tolerance) && size_ < largest_basis) continue;
    Sum sum{seed_, seed_};
    sum.value << basis_.leftCols(size_) * coefficients, state.segment(3, totals_);
    sum.next_increment.head(basis_.rows()) +=
        basis_.leftCols(size_) * (projected_.topLeftCorner(size_, size_) * coefficients);
    sum.next_increment.tail(totals_) += of_totals_.leftCols(size_) * coefficients;

    return sum;
  }
}

}  // namespace tribofem
