#pragma once

#include "app/problem.h"
#include "clutch/accuracy.h"

/// What both clutch problems share: the sections Mesh and Checkpoint, and the way to the output.
namespace tribofem::clutch_run {

inline constexpr Dimension bedding = Dimension{"pressure per length", "Pa/m"}.usually(1e7, 1e15);

extern Declarations declared;

/// `can_fix_cells` is false where the mesh comes from a file.
ClutchAccuracy read_accuracy(Case& input, bool can_fix_cells = true);

/// Between checkpoints, in seconds.
double read_interval(Case& input);

HistoryObserver observer(const Run& run);

}  // namespace tribofem::clutch_run
