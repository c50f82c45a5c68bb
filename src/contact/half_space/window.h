#pragma once

#include "contact/half_space/problem.h"
#include "contact/model/gap_survey.h"

namespace tribofem::half_space {

/// Nothing for a measured surface, or for radii alone.
std::optional<GapSurvey> survey_of(const Problem& problem);

/// The gap at the first touch, which the approach counts from.
double lowest_gap(const Problem& problem, const GapSurvey* survey, const Grid& grid, const CellValues& gap);

/// For x and y, whether a patch reaches a side of its grid that the problem's bounds do (or do not) fix.
std::array<bool, 2> reached_sides(const Problem& problem, const Grid& grid, const Box& patch, bool fixed);

/// Throws bad input, with the cause "window", if it reaches a fixed side that is not the outline of a punch.
void refuse_contact_at_edge(const Problem& problem, const Grid& grid, const Box& patch);

/// A window that fits around the contact with a small margin, within the problem's bounds. Coarse solves find it,
/// starting where the survey has the first touch. Without a survey the gap is that of the radii.
Box fit_window(MPI_Comm comm, const Problem& problem, const GapSurvey* survey);

/// Around the points outside a solution's grid at which the bodies overlap; nothing if there are none.
std::optional<Box> overlap_outside(const Problem& problem, const std::vector<Minimum>& low_points,
                                   const GridContact& contact);

/// The window with a share of its size added on each side, for x and y, as far as the problem's bounds allow.
Box widened(const Problem& problem, const Box& window, Vec2 share);

}  // namespace tribofem::half_space
