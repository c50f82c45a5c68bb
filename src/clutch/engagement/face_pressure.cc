#include "clutch/engagement/face_pressure.h"

#include "numerics/active_set.h"

namespace tribofem {

using Eigen::MatrixXd;
using Eigen::VectorXd;

FacePressure::FacePressure(const VectorXd& areas, double stiffness, const MatrixXd& flexibility)
    : areas_(areas),
      stiffness_(stiffness),
      compliance_(flexibility),
      all_own_(MPI_COMM_SELF, static_cast<int>(areas.size()), {}),
      touches_(areas.size(), 1) {
  compliance_.diagonal() += (stiffness * areas).cwiseInverse();
}

std::optional<VectorXd> FacePressure::overlap(const VectorXd& height, double force) {
  const VectorXd below_top = height.array() - height.maxCoeff();
  if (force <= 0) return stiffness_ * below_top;

  VectorXd overlap;
  const auto solve_and_check = [&] {
    if (touches_ != factorized_) {
      factorized_ = touches_;
      touching_.clear();
      for (Eigen::Index i = 0; i < areas_.size(); ++i)
        if (touches_[i] != 0) touching_.push_back(i);
      factors_.compute(compliance_(touching_, touching_));
      per_approach_ = factors_.solve(VectorXd::Ones(factors_.rows()));
    }
    VectorXd forces = factors_.solve(below_top(touching_));
    const double approach = (force - forces.sum()) / per_approach_.sum();
    forces += approach * per_approach_;

    VectorXd all_forces = VectorXd::Zero(areas_.size());
    all_forces(touching_) = forces;
    overlap = all_forces.cwiseQuotient(areas_);
    const double slack = 1e-10 * force / areas_.sum();  // a node that round-off alone would move keeps its side
    NodeMask wrong(touches_.size());
    for (Eigen::Index i = 0; i < areas_.size(); ++i) {
      if (touches_[i] == 0) overlap[i] = stiffness_ * (approach + below_top[i] - compliance_.col(i).dot(all_forces));
      wrong[i] = static_cast<char>((touches_[i] != 0 ? -overlap[i] : overlap[i]) > slack);
    }
    return wrong;
  };
  if (settle_active_set(all_own_, touches_, 50 + 2 * all_own_.owned, solve_and_check) && overlap.allFinite())
    return overlap;
  touches_.assign(touches_.size(), 1);
  return std::nullopt;
}

MatrixXd FacePressure::response() const {
  const MatrixXd inverse = compliance_.llt().solve(MatrixXd::Identity(areas_.size(), areas_.size()));
  const VectorXd per_approach = inverse.rowwise().sum();
  return areas_.cwiseInverse().asDiagonal() * (inverse - per_approach * per_approach.transpose() / per_approach.sum());
}

}  // namespace tribofem
