#include "input/case/case_file.h"

#include "core/errors.h"
#include "core/files.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem {
namespace {

constexpr std::size_t case_file_limit_in_mebibytes = 1;
constexpr int include_depth_limit = 16;
constexpr int include_count_limit = 256;
constexpr std::size_t setting_limit = 10000;
constexpr std::size_t section_name_limit = 200;

/// A # starts a comment, unless a backslash stands before it.
std::string without_comment(const std::string& line) {
  std::string kept;
  for (const char c : line) {
    if (c == '#' && (kept.empty() || kept.back() != '\\')) break;
    if (c == '#') kept.pop_back();
    kept += c;
  }
  return trim(kept);
}

std::string without_quotes(const std::string& value) {
  const bool quoted = value.size() > 1 && value.front() == value.back() && (value[0] == '"' || value[0] == '\'');
  return quoted ? value.substr(1, value.size() - 2) : value;
}

class Reader {
 public:
  explicit Reader(MPI_Comm comm) : comm_(comm) {}

  void read(const std::filesystem::path& file, const std::string& text, int depth) {
    const std::size_t outer_sections = sections_.size();
    const auto lines = split(text, '\n');
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const std::string origin = file.string() + ":" + std::to_string(i + 1);
      std::string line = without_comment(lines[i]);
      while (!line.empty() && line.back() == '\\') {
        line.pop_back();
        if (i + 1 < lines.size()) line += without_comment(lines[++i]);
      }
      if (line.empty()) continue;

      const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
      const std::string word = lower_case(line.substr(0, gap));
      const std::string rest = trim(line.substr(gap));
      const std::size_t equals = rest.find('=');
      if (word == "set" && equals != std::string::npos) {
        if (settings.size() == setting_limit)
          throw bad_input(origin + ": a case has at most " + std::to_string(setting_limit) + " settings.");
        std::string path;
        for (const auto& section : sections_) path += section.name + "/";
        settings.push_back({path + trim(rest.substr(0, equals)), without_quotes(trim(rest.substr(equals + 1))), origin,
                            file.parent_path()});
      } else if (word == "subsection" && !rest.empty() && rest.size() <= section_name_limit && sections_.size() < 8) {
        sections_.push_back({rest, origin});
      } else if (word == "end" && rest.empty()) {
        if (sections_.size() == outer_sections) throw bad_input(origin + ": this 'end' closes no subsection.");
        sections_.pop_back();
      } else if (word == "include" && !rest.empty()) {
        include(file.parent_path() / without_quotes(rest), origin, depth + 1);
      } else {
        throw bad_input(origin + ": cannot read " + quote(line) +
                        ": expected 'set Key = value', 'subsection Name', 'end' or 'include FILE'.");
      }
    }
    if (sections_.size() > outer_sections)
      throw bad_input(sections_.back().origin + ": subsection " + quote(sections_.back().name) + " has no 'end'.");
  }

  std::vector<Setting> settings;

 private:
  void include(const std::filesystem::path& file, const std::string& origin, int depth) {
    ++includes_;
    if (depth > include_depth_limit || includes_ > include_count_limit)
      throw bad_input(origin + ": too many includes (the limits are " + std::to_string(include_depth_limit) +
                      " deep and " + std::to_string(include_count_limit) + " in all). Does a file include itself?");
    std::string text;
    try {
      text = read_text(comm_, file, case_file_limit_in_mebibytes);
    } catch (const Error& error) {
      throw bad_input(origin + ": " + error.what());
    }
    read(file, text, depth);
  }

  struct Section {
    std::string name;
    std::string origin;
  };

  MPI_Comm comm_;
  std::vector<Section> sections_;
  int includes_ = 0;
};

}  // namespace

std::string normalize_name(const std::string& name) {
  std::vector<std::string> parts = split(lower_case(name), '/');
  for (auto& part : parts) {
    std::string spaced;
    for (const char c : part) {
      if (c != ' ' && c != '\t')
        spaced += c;
      else if (spaced.back() != ' ')
        spaced += ' ';
    }
    part = spaced;
  }
  return join(parts, "/");
}

std::vector<Setting> read_case_file(MPI_Comm comm, const std::filesystem::path& file) {
  Reader reader(comm);
  reader.read(file, read_text(comm, file, case_file_limit_in_mebibytes), 0);
  return reader.settings;
}

Setting parse_override(const std::string& text, const std::string& flag) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || text.find_first_of("\r\n") != std::string::npos)
    throw bad_input(flag + " " + quote(text) + ": expected 'Section/Key=value' on one line.");
  return {trim(text.substr(0, equals)), trim(text.substr(equals + 1)), flag, {}, true};
}

std::string read_text(MPI_Comm comm, const std::filesystem::path& file, std::size_t limit_in_mebibytes) {
  std::string text;
  on_root(comm, [&] {
    text = read_bytes(file, limit_in_mebibytes);
    try {
      text = decode_text(std::move(text));
    } catch (const Error& error) {
      throw bad_input(file.string() + ": " + error.what());
    }
  });
  broadcast(comm, text);
  return text;
}

}  // namespace tribofem
