#include "numerics/anderson.h"

#include <Eigen/Dense>

namespace tribofem {

std::vector<double> Anderson::improve(const std::vector<double>& x, const std::vector<double>& step) {
  const auto size = static_cast<Eigen::Index>(x.size());
  const auto view = [size](const std::vector<double>& values) { return Eigen::VectorXd::Map(values.data(), size); };
  const auto count = static_cast<Eigen::Index>(earlier_.size());
  std::vector<double> improved = step;
  if (count > 0) {
    // The columns are the changes of the step from one iterate to the next, and then the step.
    const auto later = [&](Eigen::Index k) { return k + 1 < count ? earlier_[k + 1] : Iterate{x, step}; };
    Eigen::MatrixXd changes(size, count + 1);
    Eigen::MatrixXd moves(size, count);
    for (Eigen::Index k = 0; k < count; ++k) {
      const Iterate next = later(k);
      changes.col(k) = view(next.step) - view(earlier_[k].step);
      moves.col(k) = view(next.x) - view(earlier_[k].x) + changes.col(k);
    }
    changes.col(count) = view(step);
    Eigen::MatrixXd products = changes.transpose() * changes;
    MPI_Allreduce(MPI_IN_PLACE, products.data(), static_cast<int>(products.size()), MPI_DOUBLE, MPI_SUM, comm_);
    products.diagonal() *= 1 + 1e-10;  // the changes may be all but dependent
    Eigen::VectorXd::Map(improved.data(), size) -=
        moves * products.topLeftCorner(count, count).ldlt().solve(products.col(count).head(count));
  }
  earlier_.push_back({x, step});
  if (earlier_.size() > depth_) earlier_.pop_front();
  return improved;
}

}  // namespace tribofem
