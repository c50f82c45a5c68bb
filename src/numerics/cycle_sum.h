#pragma once

#include <Eigen/Core>
#include <functional>

namespace tribofem {

/// Many cycles of y <- y + increment(y) at once, for a cycle that is costly and nearly linear. With A the cycle's
/// Jacobian at y, it gives
///
///     sum over j < m of A^(m - 1 - j) (j / m)^power seed.
///
/// With power 0 and the increment as the seed, that is the exponential Rosenbrock-Euler step over m cycles. It is exact
/// for a linear cycle, however stiff. A is known only through differences of cycles, by Arnoldi's method.
class CycleSum {
 public:
  using Increment = std::function<Eigen::VectorXd(const Eigen::VectorXd&)>;

  /// `change` gives the increment at y plus an offset, less that at y. The entries should be of order one, but for the
  /// last `totals`, which only add up and act on nothing.
  CycleSum(Increment change, Eigen::VectorXd seed, Eigen::Index totals);

  struct Sum {
    Eigen::VectorXd value;
    Eigen::VectorXd next_increment;  ///< for power 0: A^m seed
  };
  /// It runs as many more cycles as the tolerance needs, up to a limit.
  Sum over(int cycles, int power, double tolerance);

 private:
  void extend();

  Increment change_;
  Eigen::VectorXd seed_;
  Eigen::Index totals_;
  double length_;
  Eigen::MatrixXd basis_;
  Eigen::MatrixXd projected_;  // A - 1 on the basis, with the next row
  Eigen::MatrixXd of_totals_;  // and its rows for the totals
  Eigen::Index size_ = 0;
};

}  // namespace tribofem
