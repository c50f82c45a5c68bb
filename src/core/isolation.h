#pragma once

#include <filesystem>
#include <string>

namespace tribofem {

/// Gets all that it needs in the request, and an empty scratch folder. It must not use MPI.
using IsolatedReader = std::string (*)(const std::string& request, const std::filesystem::path& scratch);

/// Runs a third party's file reader in a process of its own, and returns its bytes or throws its Error. Such readers
/// may print, crash or loop on a damaged file; here that is one message of bad input.
std::string read_in_isolation(IsolatedReader reader, const std::string& request);

/// Starts the idle helper whose children those processes are. Call it before MPI starts: after that, fork() can corrupt
/// the memory that InfiniBand and EFA have pinned. Without the call, the first read starts it.
void start_reading_helper();

}  // namespace tribofem
