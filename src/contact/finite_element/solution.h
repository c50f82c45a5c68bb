#pragma once

#include "contact/finite_element/elasticity/contact_space.h"
#include "contact/finite_element/surface.h"

namespace tribofem {

/// The contact on one mesh.
struct ContactSolution {
  ContactSpace space;
  std::vector<double> displacements;  ///< by the rank's unknowns
  ContactSurface surface;
  double rigid_approach = 0;  ///< from where the gap is zero

  /// The element with its share of the displacements.
  ElasticElement deformed(const ContactSpace::Element& element) const;
};

/// Solves by a primal-dual active set method, which starts from the patch of `guess`, or else from the planned one.
/// The clearance and the pressure at every surface node are at least zero, and one of them is zero.
ContactSolution solve_contact_on(ContactSpace space, const ContactModel& model, const MeshPlan& plan,
                                 const ContactSurface* guess);

}  // namespace tribofem
