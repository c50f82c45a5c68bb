#include "core/runtime.h"

#include <deal.II/base/config.h>
#include <deal.II/base/multithread_info.h>
#include <p4est_base.h>
#include <petscsys.h>
#include <unistd.h>
#include <vtkVersionMacros.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <filesystem>

#include "core/errors.h"
#include "core/isolation.h"
#include "core/petsc_error.h"
#include "core/text.h"

// From the OpenMP runtime, whose header belongs to one compiler and cannot be read by the linter of another.
extern "C" void omp_set_max_active_levels(int);

namespace tribofem {
namespace {

/// CHOLMOD's dense blocks only pay from about this many operations for each entry of the factor, and not from its 40.
const std::vector<std::string> own_options{"-no_signal_handler", "-mat_cholmod_supernodal_switch 100"};

std::vector<std::function<void()>>& releases() {
  static std::vector<std::function<void()>> list;
  return list;
}

/// A lone process needs no network, so Open MPI is spared its search for one, and its daemon. Under a launcher the
/// settings are the site's: a variable would outrank its parameter files.
void shorten_start() {
  for (const char* sign :
       {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "SLURM_PROCID", "ALPS_APP_PE", "PALS_RANKID"})
    if (std::getenv(sign) != nullptr) return;
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
  // Without a daemon, all lone processes would share one folder, and one that ends removes it under one that starts.
  std::error_code unusable;
  const std::filesystem::path folder = std::filesystem::temp_directory_path(unusable) /
                                       ("ompi.tribofem." + std::to_string(getuid()) + "." + std::to_string(getpid()));
  if (!unusable) setenv("OMPI_MCA_orte_top_session_dir", folder.c_str(), 0);
  setenv("HWLOC_PLUGINS_PATH", "", 0);
  setenv("HWLOC_COMPONENTS", "-linuxio", 0);
}

}  // namespace

Runtime::Runtime(const std::vector<std::string>& petsc_options) : arguments_{"tribofem"} {
  start_reading_helper();
  int running = 0;
  MPI_Initialized(&running);
  owns_mpi_ = running == 0;
  if (owns_mpi_) {
    shorten_start();
    MPI_Init(nullptr, nullptr);
  }

  // The cores belong to the ranks; threads inside a library would only fight them.
  omp_set_max_active_levels(0);
  dealii::MultithreadInfo::set_thread_limit(1);

  for (const std::string& option : own_options)
    for (const std::string& word : split(option, ' ')) arguments_.push_back(word);
  arguments_.insert(arguments_.end(), petsc_options.begin(), petsc_options.end());
  for (auto& argument : arguments_) pointers_.push_back(argument.data());
  int count = static_cast<int>(pointers_.size());
  pointers_.push_back(nullptr);
  char** values = pointers_.data();
  owns_petsc_ = PetscInitializeCalled == PETSC_FALSE;
  PetscPushErrorHandler(PetscReturnErrorHandler, nullptr);
  if (const PetscErrorCode code = PetscInitialize(&count, &values, nullptr, nullptr); code != 0) {
    throw bad_input("PETSc cannot start with its options, from the command line, PETSC_OPTIONS or a .petscrc: " +
                    describe_petsc_error(code) + ".");
  }
  // Newer releases of PETSc list on standard output the options that nothing has asked for, so ask for ours.
  for (const std::string& option : own_options) {
    PetscBool is_set = PETSC_FALSE;
    PetscOptionsHasName(nullptr, nullptr, option.substr(0, option.find(' ')).c_str(), &is_set);
  }
  p4est_init(nullptr, SC_LP_SILENT);
}

Runtime::~Runtime() {
  for (const auto& release : releases()) release();
  releases().clear();
  if (owns_petsc_) PetscFinalize();
  if (owns_mpi_) MPI_Finalize();
}

void Runtime::before_shutdown(std::function<void()> release) { releases().push_back(std::move(release)); }

std::vector<std::string> Runtime::petsc_options() {
  char* text = nullptr;
  PetscOptionsGetAll(nullptr, &text);
  std::vector<std::string> options;
  for (const std::string& word : split(text != nullptr ? text : "", ' ')) {
    if (word.size() > 1 && word[0] == '-' && std::isalpha(static_cast<unsigned char>(word[1])) != 0)
      options.push_back(word);
    else if (!word.empty() && !options.empty())
      options.back() += " " + word;
  }
  PetscFree(text);
  for (const std::string& own : own_options)
    options.erase(std::remove(options.begin(), options.end(), own), options.end());
  return options;
}

std::vector<std::string> Runtime::unused_petsc_options() {
  PetscInt count = 0;
  char** names = nullptr;
  char** values = nullptr;
  PetscOptionsLeftGet(nullptr, &count, &names, &values);
  std::vector<std::string> unused(names, names + count);
  PetscOptionsLeftRestore(nullptr, &count, &names, &values);

  return unused;
}

std::vector<std::pair<std::string, std::string>> versions() {
  const std::string petsc = std::to_string(PETSC_VERSION_MAJOR) + "." + std::to_string(PETSC_VERSION_MINOR) + "." +
                            std::to_string(PETSC_VERSION_SUBMINOR);
  return {{"tribofem", TRIBOFEM_VERSION}, {"deal.II", DEAL_II_PACKAGE_VERSION}, {"PETSc", petsc}, {"VTK", VTK_VERSION}};
}

}  // namespace tribofem
