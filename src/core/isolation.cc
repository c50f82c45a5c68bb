#include "core/isolation.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "core/errors.h"
#include "core/files.h"

namespace tribofem {
namespace {

namespace fs = std::filesystem;

constexpr rlim_t cpu_limit_in_seconds = 60;  // a reader may raise it as far as the limit of time
constexpr unsigned time_limit_in_seconds = 600;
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
    path = fs::absolute(pattern);
  }
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  fs::path path;
};

/// Leaves the bytes, or the error's message, in a file, and tells which by its exit status.
[[noreturn]] void be_the_child(IsolatedReader reader, const fs::path& scratch) {
  for (const int ending : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGALRM, SIGXCPU}) std::signal(ending, SIG_DFL);
  alarm(time_limit_in_seconds);
  for (const auto& [resource, limit] : {std::pair{RLIMIT_CPU, rlimit{cpu_limit_in_seconds, time_limit_in_seconds}},
                                        {RLIMIT_DATA, {memory_limit_in_bytes, memory_limit_in_bytes}},
                                        {RLIMIT_CORE, {0, 0}}})
    setrlimit(resource, &limit);
  try {
    try {
      write_atomically(scratch / "answer", reader(read_bytes(scratch / "request", answer_limit_in_mebibytes), scratch));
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

/// The helper is a copy of the program, so a function has the same address in both.
struct Order {
  IsolatedReader reader;
  std::array<char, PATH_MAX> scratch;
};

struct Reply {
  int fault;   ///< the errno of fork() or waitpid()
  int ending;  ///< as waitpid() tells it
};

template <class Call>
auto despite_signals(const Call& call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

template <class Message>
bool send_to(int line, const Message& message) {
  return despite_signals([&] { return send(line, &message, sizeof message, MSG_NOSIGNAL); }) == sizeof message;
}

template <class Message>
bool receive_from(int line, Message& message) {
  return despite_signals([&] { return recv(line, &message, sizeof message, MSG_WAITALL); }) == sizeof message;
}

/// A calling program's pipes and locks must not stay open in the helper.
void close_files_but(int line) {
  std::vector<int> open_files;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator("/dev/fd", absent))
    open_files.push_back(std::stoi(entry.path().filename()));
  for (const int file : open_files)
    if (file > STDERR_FILENO && file != line) close(file);
}

/// Ends when the program does, as that closes the line.
[[noreturn]] void be_the_helper(int line) {
  std::signal(SIGCHLD, SIG_DFL);  // if it is ignored, waitpid() tells nothing
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  close_files_but(line);
  for (Order order{}; receive_from(line, order);) {
    const pid_t child = fork();
    if (child == 0) be_the_child(order.reader, order.scratch.data());
    Reply reply{};
    if (child < 0 || despite_signals([&] { return waitpid(child, &reply.ending, 0); }) != child) reply.fault = errno;
    if (!send_to(line, reply)) break;
  }
  _exit(0);
}

/// Negative if the helper could not be started. A process that was forked from this one starts a helper of its own.
int line_to_helper() {
  static pid_t owner = 0;
  static int line = -1;
  if (owner == getpid()) return line;
  owner = getpid();
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return line = -1;
  std::fflush(nullptr);
  const pid_t helper = fork();
  close(ends[helper == 0 ? 0 : 1]);
  if (helper == 0) be_the_helper(ends[1]);
  return line = helper < 0 ? -1 : ends[0];
}

}  // namespace

void start_reading_helper() { line_to_helper(); }

std::string read_in_isolation(IsolatedReader reader, const std::string& request) {
  const ScratchFolder scratch;
  write_atomically(scratch.path / "request", request);
  Order order{reader, {}};
  scratch.path.string().copy(order.scratch.data(), order.scratch.size() - 1);
  Reply reply{};
  if (!send_to(line_to_helper(), order) || !receive_from(line_to_helper(), reply))
    throw failure("the process that reads files could not be started, or has been killed.");
  if (reply.fault != 0)
    throw failure("cannot run a process to read the file: " + std::string(std::strerror(reply.fault)) + ".");
  const int ending = reply.ending;

  if (!WIFEXITED(ending) || WEXITSTATUS(ending) > static_cast<int>(Status::not_converged))
    throw bad_input("the file is damaged.");
  if (!fs::exists(scratch.path / "answer"))
    throw failure("cannot write in " + scratch.path.parent_path().string() + ". Is the disk full?");
  std::string answer = read_bytes(scratch.path / "answer", answer_limit_in_mebibytes);
  if (WEXITSTATUS(ending) != 0) throw Error(static_cast<Status>(WEXITSTATUS(ending)), answer);
  return answer;
}

}  // namespace tribofem
