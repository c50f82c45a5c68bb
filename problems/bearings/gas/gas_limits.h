#pragma once

#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"
#include "lubrication/transient/film_history.h"
#include "output/report.h"

/// What the model of a gas film assumes, held against a result. Each function does nothing for a liquid.
namespace tribofem::gas_limits {

/// The slip at the walls, the speed of the gas, and its damping. It also sets the Knudsen number, and the bearing
/// number of these sizes.
void check(const Lubricant& oil, const FilmState& state, double speed_times_length, std::optional<double> clearance,
           Report& report);
void check(const Lubricant& oil, const FilmHistory& history, Report& report);

}  // namespace tribofem::gas_limits
