#pragma once

#include "contact/finite_element/elasticity/contact_space.h"

namespace tribofem {

/// The stiffness of both bodies, with some unknowns held at given values. Vectors have the rank's own unknowns.
///
/// It is factorized, unless the space comes with one of degree 1: then that is the coarse level of a Schwarz method.
class HeldStiffness {
 public:
  explicit HeldStiffness(const ContactSpace& space);

  void hold(std::vector<int> unknowns);

  /// The displacements with these values at the held unknowns, and no force elsewhere.
  std::vector<double> respond(const std::vector<double>& values) const;
  std::vector<double> forces_of(const std::vector<double>& displacements) const;

 private:
  void add_coarse_level(const ContactSpace& linear);
  void hold_on_coarse_level();

  const ContactSpace& space_;
  petsc::Matrix stiffness_;
  petsc::Matrix cleared_;  ///< in the rows and columns of held unknowns
  petsc::Solver solver_;
  petsc::Vector in_;
  petsc::Vector out_;
  std::vector<int> held_;

  petsc::Matrix interpolation_;
  petsc::Matrix coarse_stiffness_;
  petsc::Matrix coarse_cleared_;
};

}  // namespace tribofem
