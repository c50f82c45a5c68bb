#pragma once

#include "app/problem.h"
#include "contact/lubricated/solver.h"

/// Waviness, dents and measured surfaces that pass through a lubricated contact.
namespace tribofem::moving_surfaces {

extern Declarations declared;

/// For a problem that is complete but for them.
std::optional<ehl::MovingSurfaces> read(Case& input, const ehl::Problem& problem);

void report(const ehl::Solution& solution, Run& run);

}  // namespace tribofem::moving_surfaces
