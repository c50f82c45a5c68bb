#include <csignal>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/command_line.h"
#include "app/commands.h"
#include "core/runtime.h"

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
    return static_cast<int>(tribofem::run_command(command));
  } catch (const tribofem::Error& error) {  // PETSc did not start
    return static_cast<int>(tribofem::abort_all(error.what(), error.status()));
  }
}
