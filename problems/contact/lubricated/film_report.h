#pragma once

#include "app/problem.h"
#include "contact/lubricated/solver.h"

/// What a lubricated contact reports besides its films and its stresses.
namespace tribofem::film_report {

extern Declarations declared;

/// The pressures, the friction, and for bodies with radii the handbooks' numbers. The films are set before.
/// Without `has_friction`, the sliding friction has no meaning and is left out.
void report(const ehl::Problem& problem, bool has_friction, const ehl::Solution& solution, Report& report);

/// The pressure and the film through the center, and across the thinnest place; the stresses below; and the fields.
void write(const ehl::Problem& problem, const ehl::Solution& solution, Run& run);

}  // namespace tribofem::film_report
