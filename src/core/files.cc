#include "core/files.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

Error unreadable(const std::filesystem::path& path, const std::string& why) {
  return bad_input("cannot read " + quote(path.string()) + ": " + why + ".");
}

}  // namespace

std::size_t require_readable(const std::filesystem::path& path, std::size_t limit_in_mebibytes) {
  std::error_code fault;
  const auto kind = std::filesystem::status(path, fault);
  if (fault) throw unreadable(path, fault.message());
  if (!is_regular_file(kind)) throw unreadable(path, is_directory(kind) ? "it is a folder" : "it is not a plain file");
  const std::uintmax_t size = std::filesystem::file_size(path, fault);
  if (size > (limit_in_mebibytes << 20U))
    throw unreadable(path, "it is larger than the limit of " + std::to_string(limit_in_mebibytes) + " MiB");
  if (!std::ifstream(path)) throw unreadable(path, std::strerror(errno));
  return size;
}

std::string read_bytes(const std::filesystem::path& path, std::size_t limit_in_mebibytes) {
  std::string bytes(require_readable(path, limit_in_mebibytes), '\0');
  std::ifstream file(path, std::ios::binary);
  if (!file.read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
    throw unreadable(path, std::strerror(errno));
  return bytes;
}

void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
  const std::string draft = path.parent_path() / ("." + path.filename().string() + ".part");
  std::FILE* file = std::fopen(draft.c_str(), "wb");
  bool whole = file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (file != nullptr && std::fclose(file) != 0) whole = false;
  if (whole && std::rename(draft.c_str(), path.c_str()) == 0) return;
  const std::string why = std::strerror(errno);
  if (file != nullptr) std::remove(draft.c_str());
  throw failure("cannot write " + quote(path.string()) + ": " + why + ".");
}

}  // namespace tribofem
