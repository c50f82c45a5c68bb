#pragma once

#include "app/problem.h"
#include "clutch/accuracy.h"

/// What both clutch problems share: the Mesh section, and the way to the output.
namespace tribofem::clutch_run {

extern Declarations declared;

/// `can_fix_cells` is false where the mesh comes from a file.
ClutchAccuracy read_accuracy(Case& input, bool can_fix_cells = true);

/// Warns if the default tolerance was missed.
void report_accuracy(const ClutchAccuracy& accuracy, double error, Report& report);

Spectator spectator(const Run& run);

}  // namespace tribofem::clutch_run
