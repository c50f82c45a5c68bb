#pragma once

#include "contact/half_space_solver.h"
#include "contact/model/gap_survey.h"
#include "numerics/convergence.h"

/// Estimates from grids whose cells halve; the finest is the last of at least three.
namespace tribofem::half_space {

/// The larger of the two ratios of their sides.
double cell_over_patch(const Solution& solution);

/// A quarter of a cell, relative to the patch. A capped pressure drops at the rim like a step, so there it is a whole
/// one.
double edge_scatter(const Solution& solution);

/// How uncertain the area is of the cells whose values are positive.
double area_scatter(const Grid& grid, const CellValues& values);

/// The peak pressure, and the area and size.
ContactSummary summary_of(const Patch& patch);

/// All but that of the stresses.
ContactSummary::Errors estimate_errors(const std::vector<ContactSummary>& grids, const Solution& finest);

/// At a cone's tip the peak gains the same with each halving of the cells, and at an edge more each time. So it does
/// at a rounded one, until the cells resolve it.
bool peak_keeps_rising(const std::vector<ContactSummary>& grids);

/// The error in the peak pressure that dips of the gap may hide between the centers of the cells.
double unseen_pressure(const Problem& problem, const GapSurvey& survey, const Solution& solution);

/// These three are for results that only the two finest grids have.
double stress_error(const Solution& coarse, const Solution& fine);
std::array<std::optional<double>, 2> bond_shear_error(const Solution& coarse, const Solution& fine);
Solution::Errors estimate_yield_errors(const Solution& coarse, const Solution& fine);

std::array<std::optional<double>, 2> coating_stress_error(const Solution& solution);

}  // namespace tribofem::half_space
