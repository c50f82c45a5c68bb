#pragma once

#include <memory>

#include "support/checks.h"

namespace tribofem::test {

/// What a run of the program left behind. The output folder lasts as long as this does.
struct Outcome {
  int status = -1;
  std::string out;
  std::string err;
  std::filesystem::path folder;
  std::shared_ptr<Scratch> scratch;

  bool has_summary() const { return std::filesystem::exists(folder / "summary.json"); }
  /// A number of summary.json by its JSON pointer, such as "/error_estimates/load".
  double number(const std::string& pointer) const;
  double operator[](const std::string& result) const { return number("/results/" + result); }
  Row results() const;
  bool warns(const std::string& text) const;

  /// Whether it ended with this status, one message that has this text, and no summary.
  boost::test_tools::predicate_result fails(int expected, const std::string& text) const;
};

std::filesystem::path program_path();
/// Acts as the program and starts sooner, but passes on no signal that is ignored; see warm_start/order.h.
std::filesystem::path stand_in_path();
std::filesystem::path launcher_path();

/// Runs any command.
Outcome run_command(const std::vector<std::string>& words);

/// Runs the program: within this process, or under mpirun if there are several ranks. A case gets a temporary --output
/// unless it has one.
Outcome run_program(std::vector<std::string> arguments, int ranks = 1);

/// Runs a case of the source tree with a --set for each setting.
Outcome run_case(const std::string& relative_path, const std::vector<std::string>& settings = {}, int ranks = 1);

/// Starts the program, and kills it as soon as the file is there. Returns whether it was still running.
bool kill_on_sight(std::vector<std::string> words, const std::filesystem::path& file);

}  // namespace tribofem::test
