#pragma once

#include "contact/finite_element/elasticity/contact_space.h"
#include "contact/finite_element/elasticity/pressing.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

/// From the unknowns to the nodal values of the rank's elements, one element after another.
petsc::Matrix to_element_values(const ContactSpace& space);

/// A preconditioner for solids. By Korn's inequality, a body's energy is near that of its three components each taken
/// alone, and that is near the energy of springs between neighboring nodes. On such a network BoomerAMG does well,
/// however flat the bricks are.
class ComponentMultigrid {
 public:
  /// `to_elements` is to_element_values() of the space.
  ComponentMultigrid(const ContactSpace& space, Mat to_elements);

  /// The diagonal of the springs' matrix.
  std::vector<double> stiffnesses() const { return petsc::diagonal_of(springs_); }

  /// The held unknowns must be the same each time.
  void constrain(const Pressing& pressing);

  /// The displacements that these forces would about cause; zero at the held and the closed unknowns.
  std::vector<double> operator()(const std::vector<double>& forces) const;

 private:
  /// Some of the free unknowns, in coordinates in which all springs are positive.
  struct Network {
    petsc::Matrix to_unknowns;
    petsc::Solver solver;
  };

  Network network_of(bool normal, const std::vector<char>& fixed) const;

  const ContactSpace& space_;
  petsc::Matrix springs_;
  Network lateral_;
  Network normal_;
};

}  // namespace tribofem
