#pragma once

#include "app/problem.h"
#include "clutch/wear.h"
#include "clutch/wet/wet_face.h"
#include "problems/common/map_file.h"
#include "theory/friction_face.h"

/// The keys of a wearing face: its grooves or its mesh, and its initial gap.
namespace tribofem::worn_face {

extern Declarations declared;

/// Sets the model's face, gap, accuracy and refinements.
std::optional<map_file::Facts> read(Case& input, WearModel& model);

/// Sets the outline, the gap and the sectors of a wet face, and gives the ring within which it lies.
std::optional<map_file::Facts> read(Case& input, WetFace& face, theory::FrictionFace& ring);

}  // namespace tribofem::worn_face
