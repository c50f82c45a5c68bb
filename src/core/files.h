#pragma once

#include <mpi.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace tribofem {

/// The size of a plain file in bytes. Throws bad input if it cannot be read, or is larger than the limit.
std::size_t require_readable(const std::filesystem::path& path, std::size_t limit_in_mebibytes);

/// The whole of an input file. Throws bad input if it is missing, not a plain file, or larger than the limit.
std::string read_bytes(const std::filesystem::path& path, std::size_t limit_in_mebibytes);

/// Reads files on rank 0 and hands them to all ranks, whose read_bytes() and require_readable() answer from these
/// copies for as long as this lives. A file that cannot be read fails only when it is asked for.
class SharedInputs {
 public:
  SharedInputs(MPI_Comm comm, const std::vector<std::filesystem::path>& paths, std::size_t limit_in_mebibytes);
  ~SharedInputs();
  SharedInputs(const SharedInputs&) = delete;
  SharedInputs& operator=(const SharedInputs&) = delete;

  static bool hold(const std::filesystem::path& path);
};

enum class Durability {
  cached,   ///< it survives the end of the program
  flushed,  ///< and a loss of power
};

/// Replaces the file in one step, so that it is whole or as it was. Throws a failure, on a full disk too.
void write_atomically(const std::filesystem::path& path, std::string_view bytes,
                      Durability durability = Durability::cached);

/// A text file's bytes as UTF-8 with \n for line ends and plain spaces and minus signs. It reads UTF-8, UTF-16 and
/// UTF-32, with or without a byte-order mark, and takes anything else for Windows-1252. Throws on a binary file.
std::string decode_text(std::string bytes);

}  // namespace tribofem
