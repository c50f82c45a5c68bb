// Looks like the EXECUTABLE to whoever starts it; see order.h. Where no server answers, it becomes that itself.
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "warm_start/order.h"

using namespace tribofem::warm_start;

int main(int argc, char** argv) {
  const char* folder = std::getenv("TRIBOFEM_SERVERS");
  if (folder == nullptr) return execv(EXECUTABLE, argv);
  const sockaddr_un address = address_of(folder + std::string("/" SOCKET));
  const int line = socket(AF_UNIX, SOCK_STREAM, 0);
  if (connect(line, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
    close(line);
    return execv(EXECUTABLE, argv);
  }

  std::string words;
  for (char** list : {argv, environ})
    for (char** word = list; *word != nullptr; ++word) words.append(*word).push_back('\0');
  Order order{argc, {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO, open(".", O_RDONLY)}};
  int ending = 0;
  const bool is_served = order.pass(line, sendmsg) &&
                         write(line, words.data(), words.size()) == static_cast<ssize_t>(words.size()) &&
                         shutdown(line, SHUT_WR) == 0 && read(line, &ending, sizeof ending) == sizeof ending;
  if (!is_served) {
    std::perror("warm_start did not answer");
    std::abort();
  }
  if (WIFSIGNALED(ending)) std::raise(WTERMSIG(ending));
  return WIFEXITED(ending) ? WEXITSTATUS(ending) : EXIT_FAILURE;
}
