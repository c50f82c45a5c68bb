#pragma once

#include "app/problem.h"
#include "clutch/wet/open_pack.h"

/// The keys and results of an open pack's drag.
namespace tribofem::open_drag {

extern Declarations declared;

bool is_asked_for(const Case& input);

/// Of a face that has all but the depth of its grooves.
Job read(Case& input, OpenFace face, int faces);

}  // namespace tribofem::open_drag
