#pragma once

#include "app/problem.h"
#include "lubrication/lubricant/lubricant.h"

/// The keys that say how viscous an oil is: at one temperature, or along a curve for a model of heat.
namespace tribofem::oil_viscosity {

extern Declarations declared;
extern const Key& density;

/// The viscosity or else the curve, with the density. The rest of the heating is left to be read.
Lubricant read(Case& input);

}  // namespace tribofem::oil_viscosity
