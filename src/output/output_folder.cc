#include "output/output_folder.h"

#include <algorithm>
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

OutputFolder::OutputFolder(MPI_Comm comm, fs::path path, std::vector<fs::path> inputs, bool resume)
    : comm_(comm), path_(std::move(path)), inputs_(std::move(inputs)) {
  on_root(comm_, [&] {
    make_folder(path_);
    remove_file(path_ / "summary.json");
    std::ifstream earlier(path_ / manifest);
    std::string kept;
    for (std::string name; std::getline(earlier, name);) {
      if (!stays_inside(name) || is_input(name)) continue;
      if (!resume)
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
