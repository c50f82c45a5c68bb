#pragma once

#include <Eigen/Cholesky>
#include <optional>

#include "numerics/petsc/ghost_exchange.h"

namespace tribofem {

/// The contact of a Winkler lining with a flexible plate. Where they touch, the nodal forces P solve
///
///     (1 / (k area) + flexibility) P = approach + height,    sum of P = force.
class FacePressure {
 public:
  FacePressure(const Eigen::VectorXd& areas, double stiffness, const Eigen::MatrixXd& flexibility);

  /// k times the overlap, which is the pressure where it is positive. The height is the unloaded u - g - w. Nothing if
  /// the region of contact did not settle.
  std::optional<Eigen::VectorXd> overlap(const Eigen::VectorXd& height, double force);

  /// The change of the pressure with the height, at a constant force and in full contact.
  Eigen::MatrixXd response() const;
  /// The height that gives a pressure.
  Eigen::VectorXd height_for(const Eigen::VectorXd& pressure) const {
    return compliance_ * areas_.cwiseProduct(pressure);
  }

 private:
  Eigen::VectorXd areas_;
  double stiffness_;
  Eigen::MatrixXd compliance_;
  GhostExchange all_own_;
  NodeMask touches_;  // the start of the next search

  NodeMask factorized_;  // the region that these three belong to
  std::vector<Eigen::Index> touching_;
  Eigen::LLT<Eigen::MatrixXd> factors_;
  Eigen::VectorXd per_approach_;
};

}  // namespace tribofem
