#pragma once

#include <filesystem>

namespace tribofem {

/// Prints what is understood of a mesh or a scan. Throws bad input where a case that named the file would.
void inspect(const std::filesystem::path& file);

}  // namespace tribofem
