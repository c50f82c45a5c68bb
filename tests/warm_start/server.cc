#include "warm_start/server.h"

#include <poll.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <vector>

#include "warm_start/order.h"

namespace tribofem::warm_start {
namespace {

[[noreturn]] void give_up(const char* what) {
  std::perror(what);
  _exit(EXIT_FAILURE);
}

/// The stand-in is bound to its test's core, and a test may have limited its files, memory or time.
void take_the_bounds_of_the_stand_in([[maybe_unused]] int line) {
#ifdef __linux__
  ucred peer{};
  socklen_t size = sizeof peer;
  cpu_set_t cores;
  if (getsockopt(line, SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0 ||
      sched_getaffinity(peer.pid, sizeof cores, &cores) != 0 || sched_setaffinity(0, sizeof cores, &cores) != 0)
    give_up("warm_start cannot take the cores");
  for (const auto resource : {RLIMIT_AS, RLIMIT_CPU, RLIMIT_DATA, RLIMIT_FSIZE, RLIMIT_NOFILE})
    if (rlimit limit{}; prlimit(peer.pid, resource, nullptr, &limit) != 0 || setrlimit(resource, &limit) != 0)
      give_up("warm_start cannot take the limits");
#endif
}

[[noreturn]] void be_the_program(int line, Main run) {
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
  std::exit(run(order.argument_count, words.data()));
}

/// The program and its stand-in end together, whichever is first.
[[noreturn]] void watch_over_a_run(int line, Main run) {
  std::signal(SIGCHLD, SIG_DFL);
  take_the_bounds_of_the_stand_in(line);
  const pid_t program = fork();
  if (program == 0) be_the_program(line, run);
  if (program < 0) give_up("warm_start cannot fork");
  std::thread([=] {
    pollfd hang_up{line, 0, 0};
    poll(&hang_up, 1, -1);
    kill(program, SIGKILL);
  }).detach();
  int ending = 0;
  if (waitpid(program, &ending, 0) != program) give_up("warm_start lost a run");
  send(line, &ending, sizeof ending, MSG_NOSIGNAL);
  _exit(EXIT_SUCCESS);
}

}  // namespace

int serve_or_run(int argc, char** argv, Main run) {
  if (argc != 3 || argv[1] != std::string("--serve")) return run(argc, argv);
  const sockaddr_un address = address_of(argv[2]);
  const int listener = socket(AF_UNIX, SOCK_STREAM, 0);
  if (bind(listener, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
      listen(listener, SOMAXCONN) != 0)
    give_up("warm_start cannot listen");
  std::signal(SIGCHLD, SIG_IGN);  // nobody waits for the watchers
  while (true) {
    const int line = accept(listener, nullptr, nullptr);
    if (line < 0) give_up("warm_start cannot accept");
    if (fork() == 0) {
      close(listener);
      watch_over_a_run(line, run);
    }
    close(line);
  }
}

}  // namespace tribofem::warm_start
