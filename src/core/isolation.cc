#include "core/isolation.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "core/errors.h"
#include "core/files.h"

namespace tribofem {
namespace {

namespace fs = std::filesystem;

constexpr rlim_t cpu_limit_in_seconds = 60;
constexpr rlim_t memory_limit_in_bytes = rlim_t{8} << 30U;
constexpr std::size_t answer_limit_in_mebibytes = 2000;

class ScratchFolder {
 public:
  ScratchFolder() {
    std::error_code unusable;
    const fs::path parent = fs::temp_directory_path(unusable);
    std::string pattern = (unusable ? "/tmp" : parent) / "tribofem-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr)
      throw failure("cannot make a temporary folder: " + std::string(std::strerror(errno)) + ".");
    path = pattern;
  }
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  fs::path path;
};

/// Leaves the bytes, or the error's message, in a file, and tells which by its exit status.
[[noreturn]] void be_the_child(const std::function<std::string(const fs::path&)>& reader, const fs::path& scratch) {
  for (const int crash : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE}) std::signal(crash, SIG_DFL);
  for (const auto& [resource, value] :
       {std::pair{RLIMIT_CPU, cpu_limit_in_seconds}, {RLIMIT_DATA, memory_limit_in_bytes}, {RLIMIT_CORE, 0}}) {
    const rlimit limit{value, value};
    setrlimit(resource, &limit);
  }
  try {
    if (std::freopen("/dev/null", "w", stdout) == nullptr || std::freopen("/dev/null", "w", stderr) == nullptr)
      std::abort();
    try {
      write_atomically(scratch / "answer", reader(scratch));
      _exit(0);
    } catch (const Error& error) {
      write_atomically(scratch / "answer", error.what());
      _exit(static_cast<int>(error.status()));
    }
  } catch (const Error&) {
    _exit(static_cast<int>(Status::failed));
  } catch (...) {
    std::abort();
  }
}

}  // namespace

std::string read_in_isolation(const std::function<std::string(const fs::path&)>& reader) {
  const ScratchFolder scratch;
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw failure("cannot start a process: " + std::string(std::strerror(errno)) + ".");
  if (child == 0) be_the_child(reader, scratch.path);

  int ending = 0;
  while (waitpid(child, &ending, 0) < 0 && errno == EINTR) continue;
  if (!WIFEXITED(ending)) throw bad_input("the file is damaged.");
  if (!fs::exists(scratch.path / "answer"))
    throw failure("cannot write in " + scratch.path.parent_path().string() + ". Is the disk full?");
  std::string answer = read_bytes(scratch.path / "answer", answer_limit_in_mebibytes);
  if (WEXITSTATUS(ending) != 0) throw Error(static_cast<Status>(WEXITSTATUS(ending)), answer);
  return answer;
}

}  // namespace tribofem
