#pragma once

#include <memory>

#include "clutch/engagement/coupled_clutch.h"
#include "clutch/heat/plate_modes.h"

namespace tribofem {

/// Linear, axisymmetric thermoelasticity of the plate, with free rims. Its face moves toward the lining by
///
///     swelling heat - flexibility (nodal forces)
///
/// counted from the mirror plane or from the supporting ring. Nodal fields have a row for each radial node.
class PlateFlexure {
 public:
  /// The ranks share out the columns of the two matrices, and all get the whole.
  PlateFlexure(MPI_Comm comm, const Plate& plate, const PlateElasticity& material, const ElementLine& radii,
               const ElementLine& depths, const PlateModes& modes);
  ~PlateFlexure();

  /// The radial and the axial one, under a nodal rise and nodal forces on the face.
  std::array<Eigen::MatrixXd, 2> displacement(const Eigen::MatrixXd& rise, const Eigen::VectorXd& forces) const;
  /// Von Mises's stress at the nodes, from the rise alone.
  Eigen::MatrixXd thermal_stress(const Eigen::MatrixXd& rise) const;

  Eigen::MatrixXd swelling;  ///< it has a column for each entry of the heat, column after column
  Eigen::MatrixXd flexibility;

 private:
  struct Equations;
  std::unique_ptr<Equations> equations_;
};

}  // namespace tribofem
