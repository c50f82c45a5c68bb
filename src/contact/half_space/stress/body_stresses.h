#pragma once

#include "contact/half_space_solver.h"

namespace tribofem::half_space {

/// `friction` is the traction on this body, over the pressure.
BodyLoading loading_of(const Body& body, double friction);

/// From the solution's pressure: the loadings of both bodies, and their largest stresses. Body 1 slides along +x with
/// the friction. The rim of a `measured` surface's contact is too ragged to be looked at.
void add_stresses(const Contact& contact, double friction, bool measured, Solution& solution);

/// After that: "max_tensile_stress", "orthogonal_shear_range" and "orthogonal_shear_depth", and the same with
/// "body_2_".
Figures further_stresses(bool measured, const Solution& solution);

}  // namespace tribofem::half_space
