#pragma once

#include "app/command_line.h"

namespace tribofem {

/// Checks every point of the sweep, then solves them and writes sweep.csv. With at least as many points as ranks,
/// each rank solves points of its own. A point without a result keeps its row, and the run ends with its error.
void solve_sweep(const CommandLine& command);

}  // namespace tribofem
