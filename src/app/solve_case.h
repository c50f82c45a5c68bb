#pragma once

#include "app/command_line.h"
#include "app/problem.h"

namespace tribofem {

/// The case file's settings, then those of --set.
std::vector<Setting> read_settings(const CommandLine& command);

/// Opens the output folder and writes the resolved case there. If that needs a remark, it goes into `warnings`.
OutputFolder start_output(const CommandLine& command, const std::vector<Setting>& settings, const Case& input,
                          std::vector<std::string>& warnings);

/// Checks or solves one case on all ranks.
void solve_case(const CommandLine& command);

}  // namespace tribofem
