#pragma once

#include <mpi.h>

#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "core/files.h"

namespace tribofem {

/// Throws a failure unless all ranks see the same folder at this path, as they must to write fields or checkpoints.
void require_shared_folder(MPI_Comm comm, const std::filesystem::path& path);

/// Throws a failure if another run is writing to this folder. It changes nothing there.
void require_idle_folder(MPI_Comm comm, const std::filesystem::path& path);

/// The folder of a run's results. It lists the files that the program wrote there, and deletes no others.
/// All ranks call each function together; rank 0 writes.
class OutputFolder {
 public:
  using Keeps = std::function<bool(const std::filesystem::path& name)>;

  /// Makes the folder, and locks it against other runs for as long as this lives. Removes summary.json and the other
  /// files of an earlier run, but for those that it `keeps`. The run's own `inputs` are never removed or overwritten.
  OutputFolder(MPI_Comm comm, std::filesystem::path path, std::vector<std::filesystem::path> inputs,
               const Keeps& keeps);

  MPI_Comm comm() const { return comm_; }
  const std::filesystem::path& path() const { return path_; }

  /// Lists files, relative to the folder, that are about to be written, and makes their subfolders.
  void claim(const std::vector<std::string>& names);

  /// Claims the file and writes rank 0's bytes to it atomically.
  void write(const std::string& name, const std::string& bytes, Durability durability = Durability::cached);

  /// Whether a file of this name is there that is an input, or that the program did not write.
  bool is_foreign(const std::string& name) const;

 private:
  bool is_input(const std::string& name) const;

  MPI_Comm comm_;
  std::filesystem::path path_;
  std::vector<std::filesystem::path> inputs_;
  std::set<std::string> claimed_;
  std::shared_ptr<std::FILE> lock_;
};

}  // namespace tribofem
