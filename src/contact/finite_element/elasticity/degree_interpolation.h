#pragma once

#include "contact/finite_element/elasticity/contact_space.h"

namespace tribofem {

/// The matrix that takes the unknowns of `linear` to those of the same displacements in `space`, on the same mesh.
petsc::Matrix interpolation_between(const ContactSpace& linear, const ContactSpace& space);

}  // namespace tribofem
