#include "output/output_folder.h"

#include <sys/file.h>
#include <algorithm>
#include <cerrno>
#include <chrono>
#include <fstream>
#include <random>
#include <thread>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest = ".tribofem-files";
constexpr const char* lock_name = ".tribofem-lock";

/// The system lifts the lock when the file is closed, so a killed run leaves none behind. Where the file cannot be
/// opened in this mode, or the file system has no locks, the run goes on without one.
std::shared_ptr<std::FILE> lock_folder(const fs::path& path, const char* mode) {
  std::FILE* file = std::fopen((path / lock_name).c_str(), mode);
  if (file == nullptr) return {};
  std::shared_ptr<std::FILE> lock(file, [](std::FILE* open) { std::fclose(open); });
  if (flock(fileno(file), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw failure("the output folder " + quote(path.string()) +
                  " is in use by another run. Wait for that to end, or choose another --output.");
  return lock;
}

bool stays_inside(const fs::path& name) {
  return !name.empty() && name.is_relative() && std::find(name.begin(), name.end(), "..") == name.end();
}

void make_folder(const fs::path& path) {
  std::error_code fault;
  fs::create_directories(path, fault);
  if (fault) throw failure("cannot make the output folder " + quote(path.string()) + ": " + fault.message() + ".");
}

void remove_file(const fs::path& path) {
  std::error_code fault;
  if (!fs::is_regular_file(path, fault)) return;
  fs::remove(path, fault);
  if (fault) throw failure("cannot replace " + quote(path.string()) + ": " + fault.message() + ".");
}

}  // namespace

void require_shared_folder(MPI_Comm comm, const fs::path& path) {
  if (size_of(comm) == 1) return;
  std::string name;
  on_root(comm, [&] {
    make_folder(path);
    name = ".tribofem-" + std::to_string(std::random_device()());  // new, so that no rank remembers it as absent
    write_atomically(path / name, name);
  });
  broadcast(comm, name);
  const auto is_seen = [&] {
    std::error_code absent;
    return fs::exists(path / name, absent);
  };
  for (int wait = 0; wait < 50 && !is_seen(); ++wait)  // a network file system may lag
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  const int blind = static_cast<int>(max_over(comm, is_seen() ? -1 : rank_of(comm)));
  on_root(comm, [&] { remove_file(path / name); });
  if (blind >= 0)
    throw failure("rank " + std::to_string(blind) + " does not see the output folder " + quote(path.string()) +
                  " of rank 0. Choose an --output on a file system that all ranks share.");
}

void require_idle_folder(MPI_Comm comm, const fs::path& path) {
  on_root(comm, [&] { lock_folder(path, "r+e"); });
}

OutputFolder::OutputFolder(MPI_Comm comm, fs::path path, std::vector<fs::path> inputs, const Keeps& keeps)
    : comm_(comm), path_(std::move(path)), inputs_(std::move(inputs)) {
  on_root(comm_, [&] {
    make_folder(path_);
    lock_ = lock_folder(path_, "ae");
    remove_file(path_ / "summary.json");
    std::ifstream earlier(path_ / manifest);
    std::string kept;
    for (std::string name; std::getline(earlier, name);) {
      if (!stays_inside(name) || is_input(name)) continue;
      if (!keeps(name))
        remove_file(path_ / name);
      else if (claimed_.insert(name).second)
        kept += name + "\n";
    }
    write_atomically(path_ / manifest, kept);
  });
}

bool OutputFolder::is_input(const std::string& name) const {
  std::error_code absent;
  return std::any_of(inputs_.begin(), inputs_.end(),
                     [&](const fs::path& input) { return fs::equivalent(input, path_ / name, absent); });
}

bool OutputFolder::is_foreign(const std::string& name) const {
  std::error_code unreadable;
  return any_over(comm_, rank_of(comm_) == 0 && claimed_.count(name) == 0 && fs::exists(path_ / name, unreadable));
}

void OutputFolder::claim(const std::vector<std::string>& names) {
  on_root(comm_, [&] {
    std::ofstream list(path_ / manifest, std::ios::app);
    for (const auto& name : names) {
      if (is_input(name))
        throw failure("the result " + quote((path_ / name).string()) +
                      " would replace an input: choose another --output.");
      make_folder((path_ / name).parent_path());
      if (claimed_.insert(name).second) list << name << '\n';
    }
    if (!list.flush()) throw failure("cannot write in " + quote(path_.string()) + ". Is the disk full?");
  });
}

void OutputFolder::write(const std::string& name, const std::string& bytes, Durability durability) {
  claim({name});
  on_root(comm_, [&] { write_atomically(path_ / name, bytes, durability); });
}

}  // namespace tribofem
