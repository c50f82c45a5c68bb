#include "app/commands.h"

#include <cstdio>
#include <new>

#include "core/parallel.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

void solve(const CommandLine& command) {
  Caller caller{MPI_COMM_WORLD, read_case_file(MPI_COMM_WORLD, command.case_file), command.output, print};
  for (const auto& text : command.overrides) caller.settings.push_back(parse_override(text, "--set"));
  if (command.output.empty()) caller.output = "output" / std::filesystem::path(command.case_file).stem();
  const Findings findings = !command.varied.empty() ? find_best_design(command, caller)
                            : command.is_sweep()    ? solve_sweep(command, caller)
                                                    : solve_case(command, caller);
  if (findings.first_failure) throw Error(*findings.first_failure);
}

void act_on(const CommandLine& command) {
  switch (command.action) {
    case CommandLine::Action::refuse:
      throw bad_input(command.text);
    case CommandLine::Action::print_text:
      return print(command.text);
    case CommandLine::Action::print_starter:
      return print(starter_case(find_problem(command.text, "new")));
    case CommandLine::Action::validate:
      return validate(command);
    case CommandLine::Action::inspect:
      return inspect(command.text);
    case CommandLine::Action::solve:
      return solve(command);
  }
}

}  // namespace

Status abort_all(const char* message, Status status) {
  std::fprintf(stderr, "tribofem: error: %s\n", message);
  if (size_of(MPI_COMM_WORLD) > 1) MPI_Abort(MPI_COMM_WORLD, static_cast<int>(status));
  return status;
}

Status run_command(const CommandLine& command) {
  try {
    act_on(command);
    return Status::done;
  } catch (const Error& error) {
    if (rank_of(MPI_COMM_WORLD) == 0) std::fprintf(stderr, "tribofem: error: %s\n", error.what());
    return error.status();
  } catch (const std::bad_alloc&) {
    return abort_all("out of memory. Ask for a coarser mesh, or run on more machines.");
  } catch (const std::exception& error) {
    return abort_all(error.what());
  }
}

}  // namespace tribofem
