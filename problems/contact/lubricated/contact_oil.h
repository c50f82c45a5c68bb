#pragma once

#include "app/problem.h"
#include "contact/lubricated/solver.h"
#include "problems/common/oil_keys.h"

/// The oil of an elastohydrodynamic contact, and the film that it makes.
namespace tribofem::contact_oil {

ehl::Oil oil_of(const CaseOil& given);

/// A problem that lists these lists the roughness too.
extern Declarations results;
extern const Result& central_film;
extern const Result& minimum_film;

/// The lambda ratio alone.
void report_ratio(const ehl::Problem& problem, std::optional<double> roughness, const ehl::Estimated& film,
                  Report& report);

/// The films and the lambda ratio, with the warnings about them.
void report(const ehl::Problem& problem, const ehl::Solution& solution, std::optional<double> roughness,
            Report& report);

}  // namespace tribofem::contact_oil
