#pragma once

#include "app/problem.h"
#include "contact/half_space_problem.h"

/// The Surface section of the half-space method.
namespace tribofem::half_space_surface {

extern Declarations declared;

/// Sets the extra gap, the window and the punch and, from a file, the cells. Returns how many heights were filled in.
std::size_t read(Case& input, half_space::Problem& problem);

}  // namespace tribofem::half_space_surface
