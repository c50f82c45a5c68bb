#pragma once

#include "contact/lubricated/solver.h"
#include "output/report.h"
#include "problems/common/oil_keys.h"

/// The heat of an elastohydrodynamic film.
namespace tribofem::contact_heat {

extern Declarations declared;
extern Declarations results;

bool is_wanted(Case& input);
ehl::Heat read(Case& input, const OilKeys& keys, const CaseOil& oil, const std::array<friction::HeatedBody, 2>& bodies);

/// Warns where the model does not hold.
void check(const ehl::Problem& problem, const ehl::Solution& solution, Report& report);

/// The temperatures and the heat's ways, with those warnings.
void report(const ehl::Problem& problem, const ehl::Solution& solution, Report& report);

}  // namespace tribofem::contact_heat
