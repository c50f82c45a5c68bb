#pragma once

#include "app/problem.h"
#include "theory/motor.h"

/// The keys of a motor and of the load that it drives.
namespace tribofem::drive {

extern Declarations declared;

/// Without a no-load speed the torque is constant, which is refused unless it `may_be_constant`.
theory::Motor read_motor(Case& input, bool may_be_constant);
theory::DrivenLoad read_load(Case& input);

}  // namespace tribofem::drive
