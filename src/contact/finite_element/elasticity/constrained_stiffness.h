#pragma once

#include "contact/finite_element/elasticity/matrices.h"

namespace tribofem {

/// The stiffness of both bodies, with Dirichlet conditions on some unknowns. Vectors have the rank's own unknowns.
///
/// It is factorized, unless the space comes with one of degree 1: then that is the coarse level of a Schwarz method.
class ConstrainedStiffness {
 public:
  explicit ConstrainedStiffness(const ContactSpace& space);

  void constrain(std::vector<int> unknowns);

  /// The displacements with these values at the constrained unknowns, and no force elsewhere.
  std::vector<double> respond(const std::vector<double>& values) const;
  std::vector<double> forces_of(const std::vector<double>& displacements) const {
    return petsc::multiply(stiffness_, displacements);
  }

 private:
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

}  // namespace tribofem
