#pragma once

#include "contact/friction/effects.h"
#include "problems/contact/methods/half_space_method.h"

/// Friction in a line or point contact that is pushed along, or whose surfaces have speeds.
namespace tribofem::stick_and_slip {

extern Declarations push;  ///< the force or the shift, and their results
extern Declarations declared;

/// Nothing if neither is given. Refuses a force that friction cannot bear.
std::optional<friction::PartialSlip> read_push(Case& input, const half_space::Problem& problem);

half_space_method::EffectReport read(Case& input, half_space::Problem& problem);

/// Warns if a surface that passes through the contact has a shape that would not stay in place.
void check_passing(const half_space::Problem& problem, const half_space::Solution& solution, std::array<bool, 2> moves,
                   Report& report);

}  // namespace tribofem::stick_and_slip
