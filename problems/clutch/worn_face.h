#pragma once

#include "app/problem.h"
#include "clutch/wear.h"
#include "problems/common/map_file.h"

/// The keys of a wearing face: its grooves or its mesh, and its initial gap.
namespace tribofem::worn_face {

extern Declarations declared;

/// Sets the model's face, gap, accuracy and refinements.
std::optional<map_file::Facts> read(Case& input, WearModel& model);

}  // namespace tribofem::worn_face
