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

/// The largest value of a measure of stress, and where it is.
struct StressExtreme {
  enum Measure { shear, von_mises, interface_shear, interface_pressure, interface_tension };

  int body;
  bool in_coating;
  Measure measure;
  double value = 0;
  Vec3 place{};
  Brick element{};
};

/// Shear and von Mises stress for each body and each coating, and the tractions on each interface. Collective.
std::vector<StressExtreme> find_stress_extremes(const ContactModel& model, const ContactSolution& solution);

/// The stresses in a body's coating or under it, at points of the whole body, with z the depth. They are NaN at a
/// point outside that layer, and the mean where elements meet. Collective.
std::vector<Stress> stresses_at(const ContactModel& model, const ContactSolution& solution, int body, bool in_coating,
                                const std::vector<Vec3>& points);

/// The stress in the mirror image across the plane normal to an axis.
Stress reflected(Stress stress, int axis);

}  // namespace tribofem
