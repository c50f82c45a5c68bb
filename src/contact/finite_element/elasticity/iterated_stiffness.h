#pragma once

#include "contact/finite_element/elasticity/component_multigrid.h"

namespace tribofem {

/// Presses two solids together by conjugate gradients, without a stiffness matrix. The approach is one more unknown.
class IteratedStiffness {
 public:
  /// Whether it is likely to be quicker than a factorization.
  static bool suits(const ContactSpace& space, const ContactModel& model);

  explicit IteratedStiffness(const ContactSpace& space);

  /// Goes on from the deformation of the last call, just far enough to tell how the patch should change.
  /// These two return false if the iteration stalls.
  bool press_roughly(Pressing pressing, Deformation& deformation);
  /// Goes on to the end.
  bool finish(Deformation& deformation);

 private:
  std::vector<double> forces_of(const std::vector<double>& displacements) const;
  std::vector<double> admissible(std::vector<double> values) const;
  void shape_lift();
  std::vector<double> contact_forces(const std::vector<double>& displacements) const;
  bool iterate(double factor, double share, Deformation& deformation);

  const ContactSpace& space_;
  std::vector<ElasticElement> elements_;
  petsc::Matrix to_elements_;
  ComponentMultigrid multigrid_;

  Pressing pressing_;
  int steps_ = 0;
  double closed_count_ = 0;    // on all ranks
  std::vector<double> lift_;   // a smooth displacement with a unit approach
  double lift_stiffness_ = 0;  // twice its energy
};

}  // namespace tribofem
