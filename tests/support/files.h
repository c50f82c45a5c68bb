#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace tribofem::test {

/// A path within the source tree.
std::filesystem::path source_path(const std::string& relative);

std::string read_file(const std::filesystem::path& path);

inline bool contains(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

/// A temporary folder, with a space in its name.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
  std::filesystem::path write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path path_;
};

/// The rows of a CSV file by the column names of its header, without their units. Text reads as NaN.
using Row = std::map<std::string, double>;
std::vector<Row> read_csv(const std::filesystem::path& path);

}  // namespace tribofem::test
