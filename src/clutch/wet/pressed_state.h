#pragma once

#include <Eigen/Core>

namespace tribofem {

/// A film between a plate and a lining, at the nodes of the lining.
struct PressedState {
  Eigen::VectorXd separation;  ///< of the mean planes
  Eigen::VectorXd rate;        ///< of that
  Eigen::VectorXd pressure;    ///< of the oil
  Eigen::VectorXd contact;     ///< that of the asperities
  Eigen::VectorXd places;      ///< what the plate adds to the separation, in its modes
  double stop = 0;             ///< the farthest that the plate can back away
  double outflow = 0;
};

}  // namespace tribofem
