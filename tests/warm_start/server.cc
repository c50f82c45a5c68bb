// warm_start COMMAND [ARGUMENT...] runs the command, and serves its stand-ins meanwhile; see order.h.
#include <poll.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <thread>
#include <vector>

#include "warm_start/order.h"

/// The program's main(), which is compiled under this name.
int program_main(int argc, char** argv);

namespace tribofem::warm_start {
namespace {

[[noreturn]] void give_up(const char* what) {
  std::perror(what);
  _exit(EXIT_FAILURE);
}

int ending_of(pid_t child) {
  int ending = 0;
  if (child < 0 || waitpid(child, &ending, 0) != child) give_up("warm_start lost a process");
  return ending;
}

/// The stand-in is bound to its test's core.
void take_the_cores_of_the_stand_in([[maybe_unused]] int line) {
#ifdef __linux__
  ucred peer{};
  socklen_t size = sizeof peer;
  cpu_set_t cores;
  if (getsockopt(line, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
      sched_getaffinity(peer.pid, sizeof cores, &cores) == 0)
    sched_setaffinity(0, sizeof cores, &cores);
#endif
}

[[noreturn]] void be_the_program(int line) {
  Order order;
  if (!order.pass(line, recvmsg)) give_up("warm_start got no order");
  std::string text;
  std::array<char, 4096> part{};
  for (ssize_t size = read(line, part.data(), part.size()); size > 0; size = read(line, part.data(), part.size()))
    text.append(part.data(), size);
  close(line);

  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(order.files.at(stream), stream);
  if (fchdir(order.files.back()) != 0) give_up("warm_start cannot enter the folder");
  for (const int file : order.files) close(file);

  // As the kernel lays them out: the arguments and the environment, each ended by a null pointer.
  std::vector<char*> words;
  for (std::size_t start = 0; start < text.size(); start = text.find('\0', start) + 1) words.push_back(&text[start]);
  words.insert(words.begin() + order.argument_count, nullptr);
  words.push_back(nullptr);
  environ = &words[order.argument_count + 1];
  std::exit(program_main(order.argument_count, words.data()));
}

/// The program and its stand-in end together, whichever is first.
[[noreturn]] void watch_over_a_run(int line) {
  std::signal(SIGCHLD, SIG_DFL);
  take_the_cores_of_the_stand_in(line);
  const pid_t program = fork();
  if (program == 0) be_the_program(line);
  if (program < 0) give_up("warm_start cannot fork");
  std::thread([=] {
    pollfd hang_up{line, 0, 0};
    poll(&hang_up, 1, -1);
    kill(program, SIGKILL);
  }).detach();
  const int ending = ending_of(program);
  send(line, &ending, sizeof ending, MSG_NOSIGNAL);
  _exit(EXIT_SUCCESS);
}

[[noreturn]] void serve(int listener) {
  std::signal(SIGCHLD, SIG_IGN);  // nobody waits for the watchers
  while (true) {
    const int line = accept(listener, nullptr, nullptr);
    if (line < 0) give_up("warm_start cannot accept");
    if (fork() == 0) {
      close(listener);
      watch_over_a_run(line);
    }
    close(line);
  }
}

int run_with_a_server(char** command) {
  std::string folder = "/tmp/tribofem-warm-XXXXXX";  // the path of a socket must be short
  if (mkdtemp(folder.data()) == nullptr) give_up("warm_start cannot make a folder");
  const std::string path = folder + "/socket";
  const sockaddr_un address = address_of(path);
  const int listener = socket(AF_UNIX, SOCK_STREAM, 0);
  if (bind(listener, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
      listen(listener, SOMAXCONN) != 0)
    give_up("warm_start cannot listen");
  const pid_t server = fork();
  if (server == 0) serve(listener);
  if (server < 0) give_up("warm_start cannot fork");
  close(listener);

  setenv(socket_variable, path.c_str(), 1);
  const pid_t child = fork();
  if (child == 0) {
    execvp(command[0], command);
    give_up(command[0]);
  }
  const int ending = ending_of(child);
  kill(server, SIGKILL);
  std::filesystem::remove_all(folder);
  return WIFEXITED(ending) ? WEXITSTATUS(ending) : EXIT_FAILURE;
}

}  // namespace
}  // namespace tribofem::warm_start

int main(int argc, char** argv) {
  if (argc > 1) return tribofem::warm_start::run_with_a_server(argv + 1);
  std::fputs("usage: warm_start COMMAND [ARGUMENT...]\n", stderr);
  return EXIT_FAILURE;
}
