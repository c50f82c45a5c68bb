#pragma once

#include "app/problem.h"
#include "core/history.h"

/// What the problems in time share: the section Checkpoint, and the way to the output.
namespace tribofem::history_run {

extern Declarations declared;

/// Output/Frames, for a problem's own group.
const Key& declare_frames(Declarations& group, const std::string& help);

/// Between checkpoints, in seconds.
double read_interval(Case& input);

/// Null if the run keeps no checkpoints.
CheckpointStore* store(const Run& run, double interval);

HistoryObserver observer(const Run& run);

}  // namespace tribofem::history_run
