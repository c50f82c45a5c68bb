#pragma once

#include "app/problem.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"

/// The keys and results of a film's heat.
namespace tribofem::oil_heat {

extern Declarations declared;
extern const Key& pad_thickness;

/// Completes the lubricant's heating, if it has any. Where `pads_follow` each other, a missing carry-over earns a
/// warning.
void read(Case& input, Lubricant& oil, bool pads_follow);

void report(const Heating& heating, const FilmState& state, Report& report);

/// Adds a column for each of the state's temperatures, at the point of each row.
void add_columns(const FilmState& state, const std::vector<Vec2>& points, Table& table);

}  // namespace tribofem::oil_heat
