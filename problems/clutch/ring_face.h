#pragma once

#include "app/problem.h"
#include "theory/friction_face.h"

/// The keys of a flat ring that rubs: a clutch face or a thrust pivot.
namespace tribofem::ring_face {

extern Declarations radii;
extern Declarations condition;

/// A face without a hole is refused unless it `may_be_solid`.
theory::FrictionFace read_radii(Case& input, bool may_be_solid = false);
theory::FrictionFace read_with_condition(Case& input, bool may_be_solid = false);

}  // namespace tribofem::ring_face
