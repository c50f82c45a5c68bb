#pragma once

#include "contact/finite_element/elasticity/contact_space.h"
#include "contact/finite_element/elasticity/pressing.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

/// The stiffness of both bodies, as a matrix. Vectors have the rank's own unknowns.
///
/// It is factorized, unless the space comes with one of degree 1: then that is the coarse level of a Schwarz method.
class ConstrainedStiffness {
 public:
  explicit ConstrainedStiffness(const ContactSpace& space);

  Deformation press(const Pressing& pressing);

 private:
  void constrain(std::vector<int> unknowns);

  /// The displacements with these values at the constrained unknowns, and no force elsewhere.
  std::vector<double> respond(const std::vector<double>& values) const;
  std::vector<double> forces_of(const std::vector<double>& displacements) const {
    return petsc::multiply(stiffness_, displacements);
  }
  void add_coarse_level(const ContactSpace& linear);
  void constrain_coarse_level();

  const ContactSpace& space_;
  petsc::Matrix stiffness_;
  petsc::Matrix cleared_;  ///< in the rows and columns of constrained unknowns
  petsc::Solver solver_;

  std::vector<int> constrained_;

  petsc::Matrix interpolation_;
  petsc::Matrix coarse_stiffness_;
  petsc::Matrix coarse_cleared_;
};

/// Of both bodies, with no boundary condition applied.
petsc::Matrix assemble_stiffness(const ContactSpace& space);

/// The matrix that takes the unknowns of `linear` to those of the same displacements in `space`, on the same mesh.
petsc::Matrix interpolation_between(const ContactSpace& linear, const ContactSpace& space);

}  // namespace tribofem
