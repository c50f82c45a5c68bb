#pragma once

#include "app/problem.h"
#include "clutch/accuracy.h"

/// What both clutch problems share: the section Mesh.
namespace tribofem::clutch_run {

inline constexpr Dimension bedding = Dimension{"pressure per length", "Pa/m"}.usually(1e7, 1e15);

extern Declarations declared;

/// `can_fix_cells` is false where the mesh comes from a file.
ClutchAccuracy read_accuracy(Case& input, bool can_fix_cells = true);

}  // namespace tribofem::clutch_run
