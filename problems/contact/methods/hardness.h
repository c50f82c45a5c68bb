#pragma once

#include "app/problem.h"
#include "contact/half_space_solver.h"

/// A hardness that caps the pressure of the half-space method.
namespace tribofem::hardness {

extern Declarations declared;

/// That of the softer body; infinity if neither has one.
double read(Case& input);

/// The results and the flattened surface or, without a hardness, a warning if there should be one.
void report(const half_space::Problem& problem, const half_space::Solution& solution, Run& run);

}  // namespace tribofem::hardness
