#pragma once

#include "app/command_line.h"

namespace tribofem {

/// Recomputes the published tables and closed forms, prints them side by side, and writes validation.csv.
/// The ranks share the solves. Throws a failure on a miss.
void validate(const CommandLine& command);

}  // namespace tribofem
