#pragma once

#include <string>
#include <vector>

namespace tribofem {

struct CommandLine {
  enum class Action { solve, print_text, print_starter, validate, inspect, refuse };

  Action action = Action::solve;
  std::string text;  ///< the help, the version, the problem to start, the sources or the file, or a refusal
  std::string case_file;
  std::string output;
  std::vector<std::string> overrides;
  std::vector<std::string> sweeps;
  std::string sweep_table;
  std::vector<std::string> shown;  ///< the results in a sweep's terminal table
  std::vector<std::string> varied;
  std::string maximized;
  std::string minimized;
  std::vector<std::string> targets;
  std::vector<std::string> requirements;
  std::vector<std::string> petsc_options;
  bool check = false;
  bool resume = false;
  bool keep_tables = false;
  bool data_sheet = false;

  bool is_sweep() const { return !sweeps.empty() || !sweep_table.empty(); }
  bool wants_tables() const { return keep_tables || data_sheet; }
};

/// Runs before MPI starts, so a fault comes back as Action::refuse, for one rank to report.
CommandLine parse_command_line(int argc, char** argv);

}  // namespace tribofem
