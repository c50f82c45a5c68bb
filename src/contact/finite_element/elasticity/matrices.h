#pragma once

#include "contact/finite_element/elasticity/contact_space.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

/// Of both bodies, with no boundary condition applied.
petsc::Matrix assemble_stiffness(const ContactSpace& space);

/// The matrix that takes the unknowns of `linear` to those of the same displacements in `space`, on the same mesh.
petsc::Matrix interpolation_between(const ContactSpace& linear, const ContactSpace& space);

}  // namespace tribofem
