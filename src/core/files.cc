#include "core/files.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <map>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem {
namespace {

Error unreadable(const std::filesystem::path& path, const std::string& why) {
  return bad_input("cannot read " + quote(path.string()) + ": " + why + ".");
}

struct SharedFile {
  std::string bytes;
  std::string fault;  ///< why rank 0 could not read it
};

std::map<std::filesystem::path, SharedFile>& shared_files() {
  static std::map<std::filesystem::path, SharedFile> files;
  return files;
}

std::size_t within_limit(const std::filesystem::path& path, std::size_t size, std::size_t limit_in_mebibytes) {
  if (size > (limit_in_mebibytes << 20U))
    throw unreadable(path, "it is larger than the limit of " + std::to_string(limit_in_mebibytes) + " MiB");
  return size;
}

/// A file system that cannot flush says EINVAL, and has done what it can.
bool flush_to_disk(int descriptor) { return fsync(descriptor) == 0 || errno == EINVAL; }

/// A new name is part of the folder, not of the file.
bool flush_folder_of(const std::filesystem::path& path) {
  const int folder = open((path.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY);
  const bool flushed = folder >= 0 && flush_to_disk(folder);
  if (folder >= 0) close(folder);
  return flushed;
}

}  // namespace

SharedInputs::SharedInputs(MPI_Comm comm, const std::vector<std::filesystem::path>& paths,
                           std::size_t limit_in_mebibytes) {
  for (const auto& path : paths) {
    if (hold(path)) continue;
    SharedFile file;
    try {
      on_root(comm, [&] { file.bytes = read_bytes(path, limit_in_mebibytes); });
      broadcast(comm, file.bytes);
    } catch (const Error& error) {
      file.fault = error.what();
    }
    shared_files()[path] = std::move(file);
  }
}

SharedInputs::~SharedInputs() { shared_files().clear(); }

bool SharedInputs::hold(const std::filesystem::path& path) { return shared_files().count(path) > 0; }

std::size_t require_readable(const std::filesystem::path& path, std::size_t limit_in_mebibytes) {
  if (SharedInputs::hold(path)) {
    const SharedFile& file = shared_files().at(path);
    if (!file.fault.empty()) throw bad_input(file.fault);
    return within_limit(path, file.bytes.size(), limit_in_mebibytes);
  }
  std::error_code fault;
  const auto kind = std::filesystem::status(path, fault);
  if (fault) throw unreadable(path, fault.message());
  if (!is_regular_file(kind)) throw unreadable(path, is_directory(kind) ? "it is a folder" : "it is not a plain file");
  const std::size_t size = within_limit(path, std::filesystem::file_size(path, fault), limit_in_mebibytes);
  if (!std::ifstream(path)) throw unreadable(path, std::strerror(errno));
  return size;
}

std::string read_bytes(const std::filesystem::path& path, std::size_t limit_in_mebibytes) {
  const std::size_t size = require_readable(path, limit_in_mebibytes);
  if (SharedInputs::hold(path)) return shared_files().at(path).bytes;
  std::string bytes(size, '\0');
  std::ifstream file(path, std::ios::binary);
  if (!file.read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
    throw unreadable(path, std::strerror(errno));
  return bytes;
}

void write_atomically(const std::filesystem::path& path, std::string_view bytes, Durability durability) {
  const bool flushes = durability == Durability::flushed;
  const std::string draft = path.parent_path() / ("." + path.filename().string() + ".part");
  std::FILE* file = std::fopen(draft.c_str(), "wb");
  bool whole = file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (whole && flushes) whole = std::fflush(file) == 0 && flush_to_disk(fileno(file));
  if (file != nullptr && std::fclose(file) != 0) whole = false;
  if (whole && std::rename(draft.c_str(), path.c_str()) == 0 && (!flushes || flush_folder_of(path))) return;
  const std::string why = std::strerror(errno);
  if (file != nullptr) std::remove(draft.c_str());
  throw failure("cannot write " + quote(path.string()) + ": " + why + ".");
}

}  // namespace tribofem
