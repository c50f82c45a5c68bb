#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace tribofem {

/// The size of a plain file in bytes. Throws bad input if it cannot be read, or is larger than the limit.
std::size_t require_readable(const std::filesystem::path& path, std::size_t limit_in_mebibytes);

/// The whole of an input file. Throws bad input if it is missing, not a plain file, or larger than the limit.
std::string read_bytes(const std::filesystem::path& path, std::size_t limit_in_mebibytes);

/// Replaces the file in one step, so that it is whole or as it was. Throws a failure, on a full disk too.
void write_atomically(const std::filesystem::path& path, std::string_view bytes);

}  // namespace tribofem
