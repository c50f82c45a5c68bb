#pragma once

#include "app/problem.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"

/// The keys and results of a film's heat.
namespace tribofem::oil_heat {

/// Of the effective model, and then those that only a field of temperature has.
extern Declarations declared;
extern Declarations fields;
extern const Key& pad_thickness;
extern const Key& carry_over;

/// Completes the lubricant's heating, if it has any. Where `pads_follow` each other, a missing carry-over earns a
/// warning.
void read(Case& input, Lubricant& oil, bool pads_follow);

/// The same where the effective model is the only one.
void read_effective(Case& input, Lubricant& oil);

void report(const Lubricant& oil, const FilmState& state, Report& report);

/// Adds a column for each of the state's temperatures, at the point of each row.
void add_columns(const FilmState& state, const std::vector<Vec2>& points, Table& table);

}  // namespace tribofem::oil_heat
