#pragma once

#include "fem/solid/solid.h"

namespace tribofem {

/// Linear elasticity of an isotropic solid. A field of vectors has a row for each node.
class ElasticSolid {
 public:
  using Vectors = Eigen::MatrixX3d;
  using Held = Eigen::Array<bool, Eigen::Dynamic, 3>;

  /// The `held` components do not move, and must leave no rigid motion. The solid must outlive this.
  ElasticSolid(const Solid& solid, double modulus, double poisson_ratio, const Held& held);

  Vectors displacements(const Vectors& forces) const;
  /// The forces that act as a free strain does, which is the same in all directions and is given at the nodes.
  Vectors forces_of_strain(const Eigen::VectorXd& strains) const;
  /// Von Mises's at each node, as the mean over its cells. A free strain adds only a pressure, which does not count.
  Eigen::VectorXd stresses(const Vectors& displacements) const;

 private:
  const Solid& solid_;
  Held held_;
  double shear_modulus_;
  Solid::Sparse swelling_;
  petsc::Solver factors_;
};

/// The translations and the turns about the axes, at these points.
std::array<ElasticSolid::Vectors, 6> rigid_motions(const Eigen::MatrixX3d& points);

}  // namespace tribofem
