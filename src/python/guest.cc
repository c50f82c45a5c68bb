#include "python/guest.h"

#include <petscsys.h>
#include <unistd.h>

#include <array>
#include <clocale>
#include <csignal>
#include <map>
#include <mutex>
#include <utility>

#include "app/commands.h"
#include "core/errors.h"
#include "core/interruption.h"
#include "core/parallel.h"
#include "core/runtime.h"
#include "lubrication/accuracy.h"

extern "C" int omp_get_max_active_levels();
extern "C" void omp_set_max_active_levels(int);

namespace tribofem::python {
namespace {

namespace py = pybind11;

/// Unwinds a solve. It is no std::exception, so nothing takes it for a fault of the case.
struct Stopped {};

/// Puts back the environment and the signal handlers, which MPI and the libraries change as they start.
class HostSettings {
 public:
  HostSettings() : environment_(read_environment()) {
    for (int signal = 1; signal < NSIG; ++signal) sigaction(signal, nullptr, &handlers_[signal]);
  }
  ~HostSettings() {
    for (int signal = 1; signal < NSIG; ++signal) sigaction(signal, &handlers_[signal], nullptr);
    for (const auto& entry : read_environment())
      if (environment_.count(entry.first) == 0) unsetenv(entry.first.c_str());
    for (const auto& [name, value] : environment_) setenv(name.c_str(), value.c_str(), 1);
  }
  HostSettings(const HostSettings&) = delete;
  HostSettings& operator=(const HostSettings&) = delete;

 private:
  static std::map<std::string, std::string> read_environment() {
    std::map<std::string, std::string> found;
    for (char** entry = environ; *entry != nullptr; ++entry) {
      const std::string text = *entry;
      if (const std::size_t equals = text.find('='); equals != std::string::npos)
        found.emplace(text.substr(0, equals), text.substr(equals + 1));
    }
    return found;
  }

  std::map<std::string, std::string> environment_;
  std::array<struct sigaction, NSIG> handlers_{};
};

/// What lasts from the first visit to the end of the process. It is never destroyed but by leave().
struct Residence {
  std::optional<Runtime> runtime;
  std::shared_ptr<FilmCache> film_cache = make_film_cache();
  pid_t process = getpid();
  bool owns_petsc = PetscInitializeCalled == PETSC_FALSE;
};
Residence* residence = nullptr;

bool has_mpi_ended() {
  int has_ended = 0;
  MPI_Finalized(&has_ended);
  return has_ended != 0;
}

/// A host that has ended MPI leaves nothing to end, and a forked child must not end its parent's.
void leave() {
  if (has_mpi_ended() || residence->process != getpid()) return;
  if (residence->owns_petsc) PETSC_COMM_WORLD = MPI_COMM_SELF;
  delete residence;
}

/// PETSc starts on each rank by itself, since some ranks of the world may never solve.
void move_in() {
  const HostSettings settings;
  auto fresh = std::make_unique<Residence>();
  if (fresh->owns_petsc) PETSC_COMM_WORLD = MPI_COMM_SELF;
  fresh->runtime.emplace(std::vector<std::string>{});
  if (fresh->owns_petsc) PETSC_COMM_WORLD = MPI_COMM_WORLD;
  PetscPopErrorHandler();
  residence = fresh.release();
  const py::gil_scoped_acquire lock;
  Py_AtExit(leave);
}

/// The settings that a solve needs, for as long as it takes. A function that it calls may make a visit of its own.
class Visit {
 public:
  Visit() : outer_(std::exchange(current, this)) {
    omp_set_max_active_levels(0);
    PetscPushErrorHandler(PetscReturnErrorHandler, nullptr);
  }
  ~Visit() {
    PetscPopErrorHandler();
    omp_set_max_active_levels(host_levels_);
    uselocale(host_locale_);
    current = outer_;
  }
  Visit(const Visit&) = delete;
  Visit& operator=(const Visit&) = delete;

  static inline Visit* current = nullptr;
  bool is_alone = true;
  std::exception_ptr raised;  ///< by Python

 private:
  static inline const locale_t with_decimal_point = newlocale(LC_ALL_MASK, "C", nullptr);

  Visit* outer_;
  int host_levels_ = omp_get_max_active_levels();
  locale_t host_locale_ = uselocale(with_decimal_point);
};

/// The film cache serves MPI_COMM_SELF alone.
MPI_Comm communicator(CommHandle handle) {
  MPI_Comm comm = handle ? MPI_Comm_f2c(*handle) : MPI_COMM_WORLD;
  if (comm == MPI_COMM_NULL) throw bad_input("this rank is not in the communicator.");
  return size_of(comm) == 1 ? MPI_COMM_SELF : comm;
}

void check_signals() {
  call_back([] {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  });
}

/// Tells all ranks, at the end of a visit, whether Python has raised on any. A function that fails on one rank alone,
/// at a point that all ranks evaluate, makes that rank leave while the others wait in the solve. So they meet on a
/// communicator of their own, and a rank that waits there in vain ends the job.
bool has_any_raised(MPI_Comm meeting, const std::exception_ptr& raised) {
  constexpr double patience_in_seconds = 10;
  int any = raised ? 1 : 0;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &any, 1, MPI_INT, MPI_MAX, meeting, &request);
  const double start = MPI_Wtime();
  for (int is_done = 0; raised && is_done == 0; MPI_Test(&request, &is_done, MPI_STATUS_IGNORE)) {
    if (MPI_Wtime() < start + patience_in_seconds) continue;
    try {
      std::rethrow_exception(raised);
    } catch (const std::exception& error) {
      abort_all((std::string("a function raised on this rank alone: ") + error.what()).c_str());
    }
  }
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  MPI_Comm_free(&meeting);
  return any != 0;
}

void visit_on(const std::function<MPI_Comm()>& choose, const std::function<void(MPI_Comm)>& work) {
  static std::recursive_mutex one_at_a_time;
  const py::gil_scoped_release unlocked;
  const std::lock_guard turn(one_at_a_time);
  if (has_mpi_ended()) throw failure("MPI has been finalized, so nothing more can be solved in this process.");
  Visit visit;
  if (residence == nullptr) move_in();
  MPI_Comm comm = choose();
  visit.is_alone = comm == MPI_COMM_SELF;
  MPI_Comm meeting = MPI_COMM_NULL;
  if (!visit.is_alone) MPI_Comm_dup(comm, &meeting);
  std::exception_ptr fault;
  try {
    const Interruption interruption(visit.is_alone ? check_signals : std::function<void()>());
    work(comm);
  } catch (const Error&) {
    fault = std::current_exception();
  } catch (const Stopped&) {
    std::rethrow_exception(visit.raised);
  } catch (const std::exception& error) {
    if (!visit.is_alone) abort_all(error.what());
    throw;
  }
  const bool has_raised = visit.is_alone ? bool(visit.raised) : has_any_raised(meeting, visit.raised);
  if (has_raised && !visit.raised) throw failure("a function raised an exception on another rank.");
  if (has_raised || fault) std::rethrow_exception(has_raised ? visit.raised : fault);
}

}  // namespace

void visit(CommHandle handle, const std::function<void(MPI_Comm)>& work) {
  visit_on([&] { return communicator(handle); }, work);
}

void visit_alone(const std::function<void(MPI_Comm)>& work) {
  visit_on([] { return MPI_COMM_SELF; }, work);
}

void call_back(const std::function<void()>& code) {
  Visit& visit = *Visit::current;
  try {
    const py::gil_scoped_acquire lock;
    if (!visit.raised) code();
  } catch (const py::error_already_set&) {
    visit.raised = std::current_exception();
  }
  if (visit.raised && visit.is_alone) throw Stopped();
}

std::shared_ptr<py::object> hold(py::object object) {
  return {new py::object(std::move(object)), [](const py::object* held) {
            const py::gil_scoped_acquire lock;
            delete held;
          }};
}

std::shared_ptr<FilmCache> film_cache() { return residence->film_cache; }

}  // namespace tribofem::python
