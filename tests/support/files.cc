#include "support/files.h"

#include <boost/tokenizer.hpp>
#include <cstdlib>
#include <stdexcept>

#include "core/constants.h"
#include "core/files.h"
#include "core/text.h"

namespace tribofem::test {

std::filesystem::path source_path(const std::string& relative) { return std::filesystem::path(SOURCE_DIR) / relative; }

std::string read_file(const std::filesystem::path& path) { return read_bytes(path, 1024); }

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "tribofem test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no temporary folder");
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Scratch::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::create_directories((path_ / name).parent_path());
  write_atomically(path_ / name, bytes);
  return path_ / name;
}

std::vector<Row> read_csv(const std::filesystem::path& path) {
  std::vector<std::string> names;
  std::vector<Row> rows;
  for (const auto& line : split(read_file(path), '\n')) {
    if (line.empty() || line[0] == '#') continue;
    const boost::tokenizer<boost::escaped_list_separator<char>> cells(line, {"", ",", "\""});
    if (names.empty()) {
      for (const auto& cell : cells) names.push_back(cell.substr(0, cell.find(" [")));
      continue;
    }
    Row& row = rows.emplace_back();
    for (const auto& cell : cells) {
      char* end = nullptr;
      const double value = std::strtod(cell.c_str(), &end);
      row.emplace(names.at(row.size()), end == cell.c_str() ? not_a_number : value);
    }
  }
  return rows;
}

}  // namespace tribofem::test
