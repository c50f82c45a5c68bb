#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace tribofem {

/// Runs a third party's file reader in a child process, and returns its bytes or throws its Error. Such readers may
/// print, crash or loop on a damaged file; here that is one message of bad input. The reader gets an empty scratch
/// folder, and must not use MPI.
std::string read_in_isolation(const std::function<std::string(const std::filesystem::path& scratch)>& reader);

}  // namespace tribofem
