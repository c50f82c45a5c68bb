// Instruments' own formats, through the program Gwyddion.
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <sys/resource.h>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "core/errors.h"
#include "core/files.h"
#include "core/isolation.h"
#include "core/text.h"
#include "input/surfaces/scan_formats.h"

namespace tribofem {
namespace {

namespace fs = std::filesystem;

constexpr int not_installed = 127;
constexpr unsigned time_limit_in_seconds = 300;

/// With a home of its own, where it finds no user's modules or settings and leaves none.
[[noreturn]] void become_gwyddion(const fs::path& scratch, const fs::path& input, const fs::path& output) {
  for (const char* name : {"HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"})
    setenv(name, scratch.c_str(), 1);
  setenv("LC_ALL", "C", 1);
  alarm(time_limit_in_seconds);
  const rlimit of_processor{time_limit_in_seconds, time_limit_in_seconds + 1};
  setrlimit(RLIMIT_CPU, &of_processor);
  const std::string option = "--convert-to-gwy=" + output.string();
  execlp("gwyddion", "gwyddion", option.c_str(), input.c_str(), nullptr);
  _exit(not_installed);
}

/// The request has the file's ending on one line, and then its bytes.
std::string convert(const std::string& request, const fs::path& scratch) {
  const std::size_t end = request.find('\n');
  const fs::path input = scratch / ("scan" + request.substr(0, end));
  const fs::path output = scratch / "converted.gwy";
  write_atomically(input, std::string_view(request).substr(end + 1));

  const pid_t child = fork();  // this process has never started MPI
  if (child == 0) become_gwyddion(scratch, input, output);
  int ending = 0;
  if (child < 0 || waitpid(child, &ending, 0) != child) throw failure("cannot run Gwyddion.");
  if (WIFEXITED(ending) && WEXITSTATUS(ending) == not_installed)
    throw bad_input(
        "this is no table, X3P, SDF or .gwy file. Instruments' own formats are read by Gwyddion: install it (in "
        "Debian, the package gwyddion), or export the surface as X3P or SDF.");
  if (WIFSIGNALED(ending) && (WTERMSIG(ending) == SIGALRM || WTERMSIG(ending) == SIGXCPU))
    throw bad_input("Gwyddion did not read it within five minutes. Export the surface as X3P or SDF.");
  if (ending != 0 || !fs::exists(output))
    throw bad_input(unsupported_scan + std::string(" If it is meant to be one of those, check that it is whole."));
  return read_bytes(output, height_file_limit_in_mebibytes);
}

}  // namespace

// The last one is remembered, since a sweep asks for it at every point.
const std::string& convert_to_gwy(const std::string& bytes, const std::string& name) {
  static std::size_t last_request = 0;
  static std::string last_answer;
  static std::string last_refusal;
  std::string ending = lower_case(fs::path(name).extension().string());
  if (ending.find_first_not_of(".abcdefghijklmnopqrstuvwxyz0123456789") != std::string::npos) ending.clear();
  const std::string request = ending + "\n" + bytes;
  if (const std::size_t fingerprint = std::hash<std::string>()(request); fingerprint != last_request) {
    try {
      last_answer = read_in_isolation(convert, request);
      last_refusal.clear();
    } catch (const Error& error) {
      if (error.status() != Status::bad_input) throw;
      last_refusal = error.what();
    }
    last_request = fingerprint;
  }
  if (!last_refusal.empty()) throw bad_input(last_refusal);
  return last_answer;
}

}  // namespace tribofem
