#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/command_line.h"
#include "app/commands.h"
#include "core/parallel.h"
#include "core/runtime.h"
#include "output/terminal.h"

namespace tribofem {
namespace {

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
      if (!command.varied.empty()) return find_best_design(command);
      return command.is_sweep() ? solve_sweep(command) : solve_case(command);
  }
}

/// For a fault that the other ranks know nothing of: they would wait for this one forever.
Status abort_all(const char* message, Status status = Status::failed) {
  std::fprintf(stderr, "tribofem: error: %s\n", message);
  if (size_of(MPI_COMM_WORLD) > 1) MPI_Abort(MPI_COMM_WORLD, static_cast<int>(status));
  return status;
}

Status run(const CommandLine& command) {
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

}  // namespace
}  // namespace tribofem

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size then fails the write, like a full disk
#ifdef __GLIBC__
  // Solvers free and take large arrays all the time; fresh pages from the kernel would have to be cleared each time.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
  const tribofem::CommandLine command = tribofem::parse_command_line(argc, argv);
  try {
    const tribofem::Runtime runtime(command.petsc_options);
    return static_cast<int>(tribofem::run(command));
  } catch (const tribofem::Error& error) {  // PETSc did not start
    return static_cast<int>(tribofem::abort_all(error.what(), error.status()));
  }
}
