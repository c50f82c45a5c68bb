#pragma once

#include "app/problem.h"
#include "lubrication/thrust_bearing.h"

/// The sections Grooves and Dimples of a closed ring. Each sector has one groove, and one row of dimples.
namespace tribofem::ring_texture {

extern Declarations declared;

/// Cuts them into the profile of a bearing that has its sizes, and is a ring if they are given.
void read(Case& input, ThrustBearing& bearing);

}  // namespace tribofem::ring_texture
