#pragma once

#include "app/problem.h"
#include "lubrication/transient/film_history.h"
#include "problems/common/rough_walls.h"

/// The ending, the frames and the results that the films in time share.
namespace tribofem::film_in_time {

extern Declarations declared;
extern const Result& minimum_film;
extern const Result& peak_pressure;
extern const Result& time_to_film;

int read_frames(Case& input);

/// The film at which a run ends.
struct Ending {
  double film;
  bool is_asked_for;  ///< or else the film has closed there
  rough_walls::Rough roughness;
};
/// Unless it is asked for: the roughness or, without one, `closed`.
Ending read_ending(Case& input, double closed);

std::optional<double> error_of(const FilmHistory& history, FilmOutcome::Reading reading);
void report(const FilmHistory& history, const Ending& ending, bool is_given, Run& run);

/// history.csv: the time, the problem's own columns, and the shared ones.
Table history_table(const FilmHistory& history, std::vector<Table::Column> columns,
                    const std::function<std::vector<double>(const FilmRecord&)>& own);

}  // namespace tribofem::film_in_time
