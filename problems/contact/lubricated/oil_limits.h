#pragma once

#include "contact/lubricated/solver.h"
#include "output/report.h"

/// What the film of a lubricated contact assumes, held against a result.
/// docs/problems/lubricated-contact.md lists the measures.
namespace tribofem::oil_limits {

/// Warns of whatever makes the real film another one.
void check_film(const ehl::Problem& problem, const ehl::Solution& solution, Report& report);

/// Warns of whatever makes the real friction another one. Returns whether the one that was found still has a meaning.
bool check_friction(const ehl::Problem& problem, bool newtonian, std::optional<double> roughness,
                    const ehl::Solution& solution, Report& report);

/// The same for a fatigue life from roller tests.
bool check_fatigue(std::optional<double> roughness, const ehl::Solution& solution, Report& report);

}  // namespace tribofem::oil_limits
