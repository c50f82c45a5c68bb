#pragma once

#include <sys/socket.h>
#include <sys/un.h>

#include <array>
#include <cstring>
#include <string>

/// The program and the tests take longer to load their 200 libraries than to solve most cases, and they start hundreds
/// of times. So `./dev test` starts each executable once, as a server, and the tests start its small stand-in. A fork
/// of the server then runs main() with the stand-in's arguments, environment, folder, streams, cores and limits. Thus
/// mpirun takes it for a rank.
namespace tribofem::warm_start {

inline sockaddr_un address_of(const std::string& path) {
  sockaddr_un address{};
  address.sun_family = AF_UNIX;
  path.copy(address.sun_path, sizeof address.sun_path - 1);
  return address;
}

/// What the stand-in sends first. Its arguments and then its environment follow, each word ended by a zero. The answer
/// is the ending of the fork, as waitpid() tells it.
struct Order {
  int argument_count = 0;
  std::array<int, 4> files{};  ///< the three standard streams, and the working folder

  /// With sendmsg() or recvmsg(), which pass open files from one process to another.
  template <class Call>
  bool pass(int line, const Call& call) {
    iovec count{&argument_count, sizeof argument_count};
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof files)> control{};
    msghdr message{};
    message.msg_iov = &count;
    message.msg_iovlen = 1;
    message.msg_control = control.data();
    message.msg_controllen = control.size();
    cmsghdr* header = CMSG_FIRSTHDR(&message);
    header->cmsg_level = SOL_SOCKET;
    header->cmsg_type = SCM_RIGHTS;
    header->cmsg_len = CMSG_LEN(sizeof files);
    std::memcpy(CMSG_DATA(header), files.data(), sizeof files);
    const bool passed = call(line, &message, 0) == sizeof argument_count;
    std::memcpy(files.data(), CMSG_DATA(header), sizeof files);
    return passed;
  }
};

}  // namespace tribofem::warm_start
