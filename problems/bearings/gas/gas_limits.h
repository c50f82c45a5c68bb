#pragma once

#include "lubrication/film_state.h"
#include "lubrication/lubricant/lubricant.h"
#include "output/report.h"

/// What the model of a gas film assumes, held against a result. Each function does nothing for a liquid.
namespace tribofem::gas_limits {

/// Sets the Knudsen number, for a gas that has this pressure or more, and warns if the model of the walls does not fit.
void check_slip(const Lubricant& oil, double minimum_film, std::optional<double> error, double pressure,
                Report& report);
/// That, the speed of the gas, and its damping. It also sets the bearing number, of these sizes.
void check(const Lubricant& oil, const FilmState& state, double speed_times_length, std::optional<double> clearance,
           Report& report);

}  // namespace tribofem::gas_limits
