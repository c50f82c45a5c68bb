#include "support/program.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "app/commands.h"
#include "support/environment.h"

namespace tribofem::test {
namespace {

/// As exec() takes them.
std::vector<char*> pointers_to(const std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(),
                 [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  return pointers;
}

/// Sends a standard stream to a file while it lives.
class Redirection {
 public:
  Redirection(int stream, const std::filesystem::path& path) : stream_(stream), saved_(dup(stream)) {
    std::fflush(nullptr);
    const int file = open(path.c_str(), O_WRONLY | O_CREAT, 0600);
    dup2(file, stream);
    close(file);
  }
  ~Redirection() {
    std::fflush(nullptr);
    dup2(saved_, stream_);
    close(saved_);
  }

 private:
  int stream_;
  int saved_;
};

Outcome run_here(const CommandLine& command, const std::shared_ptr<Scratch>& scratch) {
  const Status status = [&] {
    const Redirection out(STDOUT_FILENO, *scratch / "stdout");
    const Redirection err(STDERR_FILENO, *scratch / "stderr");
    return tribofem::run_command(command);
  }();
  return {static_cast<int>(status), read_file(*scratch / "stdout"), read_file(*scratch / "stderr"), {}, scratch};
}

nlohmann::json summary_of(const Outcome& outcome) {
  if (!outcome.has_summary())
    throw std::runtime_error("no summary; status " + std::to_string(outcome.status) + ": " + outcome.err);
  return nlohmann::json::parse(read_file(outcome.folder / "summary.json"));
}

Outcome spawn(const std::vector<std::string>& words, const std::shared_ptr<Scratch>& scratch) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, (*scratch / "stdout").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, 2, (*scratch / "stderr").c_str(), O_WRONLY | O_CREAT, 0600);
  pid_t child = 0;
  const int fault = posix_spawnp(&child, words[0].c_str(), &actions, nullptr, pointers_to(words).data(),
                                 pointers_to(first_environment).data());
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0) throw std::runtime_error("cannot run " + words[0]);
  int ending = 0;
  waitpid(child, &ending, 0);
  return {WIFEXITED(ending) ? WEXITSTATUS(ending) : -1,
          read_file(*scratch / "stdout"),
          read_file(*scratch / "stderr"),
          {},
          scratch};
}

}  // namespace

double Outcome::number(const std::string& pointer) const {
  return summary_of(*this).at(nlohmann::json::json_pointer(pointer));
}

Row Outcome::results() const { return summary_of(*this).at("results"); }

bool Outcome::warns(const std::string& text) const { return contains(summary_of(*this).at("warnings").dump(), text); }

boost::test_tools::predicate_result Outcome::fails(int expected, const std::string& text) const {
  const std::string sign = "tribofem: error";
  const bool one_message = contains(err, sign) && err.find(sign) == err.rfind(sign);
  boost::test_tools::predicate_result result(status == expected && one_message && contains(err, text) &&
                                             !has_summary());
  result.message() << "wanted status " << expected << " with '" << text << "', got " << status << ": " << err;
  return result;
}

std::filesystem::path program_path() { return PROGRAM; }

std::filesystem::path stand_in_path() { return STAND_IN; }

std::filesystem::path launcher_path() { return MPIEXEC; }

Outcome run_command(const std::vector<std::string>& words) { return spawn(words, std::make_shared<Scratch>()); }

Outcome run_program(std::vector<std::string> arguments, int ranks) {
  const auto scratch = std::make_shared<Scratch>();
  const auto given = std::find(arguments.begin(), arguments.end(), "--output");
  const std::filesystem::path folder = given == arguments.end() ? *scratch / "output" : std::filesystem::path(given[1]);
  if (given == arguments.end() && !arguments.empty() && contains(arguments[0], ".prm"))
    arguments.insert(arguments.end(), {"--output", folder});
  arguments.insert(arguments.begin(), STAND_IN);
  const CommandLine command = parse_command_line(static_cast<int>(arguments.size()), pointers_to(arguments).data());
  if (ranks > 1) arguments.insert(arguments.begin(), {MPIEXEC, "-n", std::to_string(ranks)});
  // A process takes longer to start than most cases to solve. PETSc reads its options only then.
  const bool needs_process = ranks > 1 || !command.petsc_options.empty();
  Outcome outcome = needs_process ? spawn(arguments, scratch) : run_here(command, scratch);
  outcome.folder = folder;
  return outcome;
}

Outcome run_case(const std::string& relative_path, const std::vector<std::string>& settings, int ranks) {
  std::vector<std::string> arguments{source_path(relative_path)};
  for (const auto& setting : settings) arguments.insert(arguments.end(), {"--set", setting});
  return run_program(arguments, ranks);
}

bool kill_on_sight(std::vector<std::string> words, const std::filesystem::path& file) {
  words.insert(words.begin(), program_path());
  pid_t child = 0;
  BOOST_REQUIRE(posix_spawn(&child, words[0].c_str(), nullptr, nullptr, pointers_to(words).data(),
                            pointers_to(first_environment).data()) == 0);
  int ending = 0;
  while (waitpid(child, &ending, WNOHANG) == 0) {
    if (std::filesystem::exists(file)) kill(child, SIGKILL);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return WIFSIGNALED(ending);
}

}  // namespace tribofem::test
