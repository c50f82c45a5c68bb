#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace tribofem {

/// Keeps MPI, PETSc and p4est running while it lives. Make one, in main(), before any solve.
class Runtime {
 public:
  /// Throws bad input if PETSc cannot start. MPI is then left running, and the other ranks may not know.
  explicit Runtime(const std::vector<std::string>& petsc_options = {});
  ~Runtime();
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;

  /// Registers the release of a cache that holds MPI or PETSc objects, which must go before those libraries do.
  static void before_shutdown(std::function<void()> release);

  /// All PETSc options with their values, as in "-pc_type lu": those given, and those of PETSC_OPTIONS and .petscrc.
  static std::vector<std::string> petsc_options();
  /// The PETSc options that nothing has asked for so far.
  static std::vector<std::string> unused_petsc_options();

 private:
  std::vector<std::string> arguments_;  // PETSc keeps pointers to these
  std::vector<char*> pointers_;
  bool owns_mpi_ = false;
  bool owns_petsc_ = false;
};

/// Name and version of tribofem, then of the libraries that it computes with.
std::vector<std::pair<std::string, std::string>> versions();

}  // namespace tribofem
