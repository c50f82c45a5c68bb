#pragma once

#include "contact/half_space/problem.h"
#include "contact/model/gap_survey.h"

namespace tribofem::half_space {

/// A window that fits around the contact with a small margin, within the problem's bounds. Coarse solves find it,
/// starting where the survey has the first touch. Without a survey the gap is that of the radii.
Box fit_window(MPI_Comm comm, const Problem& problem, const GapSurvey* survey);

/// Around the survey's low points outside a solution's grid at which the bodies overlap; nothing if there are none.
std::optional<Box> overlap_outside(const Problem& problem, const GapSurvey* survey, const GridContact& contact);

/// The window with a share of its size added on each side, for x and y, as far as the problem's bounds allow.
Box widened(const Problem& problem, const Box& window, Vec2 share);

}  // namespace tribofem::half_space
