#pragma once

#include "clutch/heat/element_line.h"
#include "clutch/plate_heat.h"

namespace tribofem {

/// How a plate is cooled besides through its rims and its free back, toward its initial temperature.
struct PlateCooling {
  double face = 0;  ///< these two are coefficients, as means over the ring
  double back = 0;
  double emissivity = 0;  ///< of the rims, a free back, and the share of the face that is `exposed`
  double exposed = 0;
};

/// Conduction in the plate's section, made diagonal. The section is a rectangle of one material, so each eigenfunction
/// of the elements is a radial one times an axial one. With a row for each radial node and a column for each axial one,
///
///     rise = radial heat axial^T,    d heat / dt = -rates * heat + (intake flux) at_face^T
///
/// entry by entry. A step then needs no factorization, and the cooling between engagements is exact in time.
struct PlateModes {
  PlateModes(const Plate& plate, const ElementLine& radii, const ElementLine& depths, const PlateCooling& cooling = {});

  Eigen::MatrixXd rise(const Eigen::MatrixXd& heat) const { return radial * (heat * axial.transpose()); }
  Eigen::VectorXd face_rise(const Eigen::MatrixXd& heat) const { return radial * (heat * at_face); }
  Eigen::MatrixXd cooled(const Eigen::MatrixXd& heat, double time) const {
    return heat.array() * (-time * rates).exp();
  }
  bool radiates() const { return emittances.size() > 0; }
  /// What radiation adds to d heat / dt. It is not linear, so `cooled` leaves it out.
  Eigen::MatrixXd radiated(const Eigen::MatrixXd& heat) const;
  double stored_heat(const Eigen::MatrixXd& heat) const { return heat.cwiseProduct(uniform).sum(); }
  double capacity() const { return uniform.squaredNorm(); }

  Eigen::VectorXd areas;  ///< of the face's nodes
  /// The modes are orthonormal in the heat capacity, and the slowest come first.
  Eigen::MatrixXd radial;
  Eigen::MatrixXd axial;
  Eigen::ArrayXXd rates;
  Eigen::MatrixXd intake;
  Eigen::VectorXd at_face;
  Eigen::MatrixXd uniform;     ///< a rise of 1 K
  Eigen::ArrayXXd emittances;  ///< the power that each node radiates per K^4
  double ambient;
};

}  // namespace tribofem
