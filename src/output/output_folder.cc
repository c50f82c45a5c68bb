#include "output/output_folder.h"

#include <algorithm>
#include <fstream>

#include "core/errors.h"
#include "core/files.h"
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

void OutputFolder::write(const std::string& name, const std::string& bytes) {
  claim({name});
  on_root(comm_, [&] { write_atomically(path_ / name, bytes); });
}

}  // namespace tribofem
