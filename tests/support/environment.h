#pragma once

#include <string>
#include <vector>

namespace tribofem::test {

/// The environment from before MPI has started in this process, which then adds its own to it.
inline std::vector<std::string> first_environment;

}  // namespace tribofem::test
