#pragma once

#include "app/problem.h"
#include "clutch/engagement/coupled_clutch.h"

/// The keys of a clamping force that may vary in time.
namespace tribofem::clamping {

extern Declarations declared;
extern const Key& force;

bool is_given(const Case& input);

/// Sets the force of a clutch that has its driveline, its faces and its timing.
void read(Case& input, CoupledClutch& clutch);

}  // namespace tribofem::clamping
