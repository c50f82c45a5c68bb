#pragma once

#include "lubrication/transient/film_history.h"

namespace tribofem {

/// The extremes and the means of a history.
FilmOutcome outcome_of(const std::vector<FilmRecord>& records);

FilmDetails overall_details(const std::vector<FilmRecord>& records, const std::vector<FilmDetails>& details);

/// Relative.
FilmOutcome::Values changes_between(const FilmOutcome& coarse, const FilmOutcome& fine);

}  // namespace tribofem
