#pragma once

#include <string>

namespace tribofem {

/// A text file's bytes as UTF-8 with \n for line ends and plain spaces and minus signs. It reads UTF-8, UTF-16 and
/// UTF-32, with or without a byte-order mark, and takes anything else for Windows-1252. Throws on a binary file.
std::string decode_text(std::string bytes);

}  // namespace tribofem
