#pragma once

#include "lubrication/thrust_bearing.h"
#include "problems/bearings/oil_film.h"
#include "problems/common/map_file.h"

/// What a thrust bearing and a face seal share, as problems.
namespace tribofem::sector_run {

/// The pad laid straight, which its profile covers.
Box straightened(const ThrustBearing& bearing);
/// From a formula of r and theta.
PlaneFunction read_formula(Case& input, const Key& key, const ThrustBearing& bearing);
/// All but the problem's own results: the shared ones, the checks, the table and the fields.
void report_rest(const ThrustBearing& bearing, const oil_film::Oil& oil, const ThrustResult& result, Run& run);

}  // namespace tribofem::sector_run
