#pragma once

#include "app/problem.h"
#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"

/// The section Supply of a steady bearing, and the results of the oil that passes through it.
namespace tribofem::oil_supply {

extern Declarations declared;

/// Unless `pads_follow` each other, no oil carries over but by the key.
OilSupply read(Case& input, bool pads_follow);

void report(const Lubricant& oil, const FilmState& state, Report& report);

}  // namespace tribofem::oil_supply
