#pragma once

#include "app/problem.h"
#include "clutch/accuracy.h"

/// What both clutch problems share: the section Mesh, and a check of the wear.
namespace tribofem::clutch_run {

inline constexpr Dimension bedding = Dimension{"pressure per length", "Pa/m"}.usually(1e7, 1e15);

extern Declarations declared;

/// `can_fix_cells` is false where the mesh comes from a file.
ClutchAccuracy read_accuracy(Case& input, bool can_fix_cells = true);

/// For a lining whose thickness is not given: warns of more wear than any has to lose.
void check_wear_depth(double deepest, Report& report);

}  // namespace tribofem::clutch_run
