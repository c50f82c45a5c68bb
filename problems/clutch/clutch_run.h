#pragma once

#include "app/problem.h"
#include "clutch/accuracy.h"

/// What both clutch problems share: the Mesh section, and the way to the output.
namespace tribofem::clutch_run {

extern Declarations declared;

/// `can_fix_cells` is false where the mesh comes from a file.
ClutchAccuracy read_accuracy(Case& input, bool can_fix_cells = true);

HistoryObserver observer(const Run& run);

}  // namespace tribofem::clutch_run
