#pragma once

#include "contact/finite_element/elasticity/contact_space.h"

namespace tribofem {

/// Of both bodies, with no boundary condition applied.
petsc::Matrix assemble_stiffness(const ContactSpace& space);

}  // namespace tribofem
