#include "input/number_table.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"
#include "input/case_file.h"

namespace tribofem {
namespace {

constexpr std::size_t table_limit_in_mebibytes = 1024;
constexpr auto npos = std::string_view::npos;

struct Line {
  std::size_t number;
  std::string_view text;
};

std::vector<Line> lines_with_content(std::string_view text) {
  std::vector<Line> lines;
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::size_t first = line.find_first_not_of(" \t,;\"");
    if (first != npos && (line[first] != '#' || starts_with(line.substr(first), "#N/A")))
      lines.push_back({number, line});
    start = end + 1;
  }
  return lines;
}

std::string_view bare(std::string_view cell) {
  const auto padding = [](char c) { return c == ' ' || c == '\t' || c == '"'; };
  while (!cell.empty() && padding(cell.front())) cell.remove_prefix(1);
  while (!cell.empty() && padding(cell.back())) cell.remove_suffix(1);
  return cell;
}

/// Judged by a row of numbers. Commas inside numbers that spaces separate, as in "1,5 2,5", are decimal.
char find_separator(std::string_view row) {
  if (row.find(';') != npos) return ';';
  if (bare(row).find('\t') != npos && row.find(",\t") == npos) return '\t';
  if (row.find(',') == npos) return ' ';
  for (const auto& cell : split(row, ','))
    if (bare(cell).find(' ') != npos) return ' ';
  return ',';
}

void split_cells(std::string_view row, char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  bool quoted = false;
  for (std::size_t start = 0, i = 0; i <= row.size(); ++i) {
    if (i < row.size() && row[i] == '"') quoted = !quoted;
    if (i < row.size() && (quoted || (row[i] != separator && (separator != ' ' || row[i] != '\t')))) continue;
    if (separator != ' ' || i > start) cells.push_back(bare(row.substr(start, i - start)));
    start = i + 1;
  }
}

/// Watches how a file uses commas and points, since "1,500" alone could be either of two numbers.
class CellReader {
 public:
  std::optional<double> read(std::string_view cell, std::size_t line) {
    if (starts_with(cell, "+")) cell.remove_prefix(1);
    const char* end = cell.data() + cell.size();
    double value = 0;
    const auto result = std::from_chars(cell.data(), end, value);
    if (result.ec == std::errc() && result.ptr == end) {
      saw_point_ = saw_point_ || cell.find('.') != npos;
      return std::isinf(value) ? std::nullopt : std::optional(value);
    }
    const std::string word = lower_case(cell);
    if (word.empty() || word == "na" || word == "n/a" || word == "#n/a") return not_a_number;

    const std::size_t comma = cell.find(',');
    if (comma == npos || cell.find('.') != npos) return std::nullopt;
    std::string pointed(cell);
    pointed[comma] = '.';
    const auto second = std::from_chars(pointed.data(), pointed.data() + pointed.size(), value);
    if (second.ec != std::errc() || second.ptr != pointed.data() + pointed.size()) return std::nullopt;
    const bool might_group =
        cell.size() - comma == 4 && std::abs(value) >= 1 && std::abs(value) < 1000 && cell.find_first_of("eE") == npos;
    saw_decimal_comma_ = saw_decimal_comma_ || !might_group;
    if (first_comma_.empty()) first_comma_ = std::to_string(line) + ": " + quote(cell);
    return value;
  }

  void judge(const std::string& name) const {
    if (first_comma_.empty() || (saw_decimal_comma_ && !saw_point_)) return;
    throw bad_input(name + ":" + first_comma_ +
                    " is ambiguous: its comma may be decimal or separate thousands. Save the file with decimal points "
                    "and no separator between thousands.");
  }

 private:
  bool saw_point_ = false;
  bool saw_decimal_comma_ = false;
  std::string first_comma_;
};

/// A row that is mostly numbers is data: a typo in it must be an error, not a reason to skip it as a title.
bool is_title(const std::vector<std::string_view>& cells, std::size_t columns) {
  std::size_t words = 0;
  std::size_t numbers = 0;
  for (const auto cell : cells)
    if (!cell.empty()) ++(CellReader().read(cell, 0) ? numbers : words);
  return words > 0 && (words >= numbers || cells.size() != columns);
}

}  // namespace

NumberTable parse_number_table(const std::string& text, const std::string& name) {
  const std::vector<Line> lines = lines_with_content(text);
  if (lines.empty()) throw bad_input(name + ": the file holds no numbers.");
  const char separator = find_separator(lines.back().text);
  std::vector<std::string_view> cells;
  split_cells(lines.back().text, separator, cells);
  const std::size_t last_width = cells.size();

  NumberTable table;
  CellReader reader;
  for (const Line& line : lines) {
    split_cells(line.text, separator, cells);
    if (table.rows == 0 && is_title(cells, last_width)) {
      table.header.assign(cells.begin(), cells.end());
      continue;
    }
    if (table.rows++ == 0) table.columns = cells.size();
    const auto place = [&] { return name + ":" + std::to_string(line.number) + ": "; };
    if (cells.size() != table.columns)
      throw bad_input(place() + "this row has " + std::to_string(cells.size()) + " values, but the first has " +
                      std::to_string(table.columns) + ".");
    for (const auto cell : cells) {
      const auto value = reader.read(cell, line.number);
      if (!value) throw bad_input(place() + quote(cell) + " is not a finite number.");
      table.values.push_back(*value);
    }
  }
  if (table.rows == 0) throw bad_input(name + ": the file holds no row of numbers.");
  reader.judge(name);

  // A separator at the end of every row makes no column.
  const auto ends_open = [&](const Line& line) { return separator != ' ' && line.text.back() == separator; };
  if (std::all_of(lines.end() - static_cast<std::ptrdiff_t>(table.rows), lines.end(), ends_open)) {
    --table.columns;
    for (std::size_t i = 0; i < table.rows * table.columns; ++i) table.values[i] = table.values[i + i / table.columns];
    table.values.resize(table.rows * table.columns);
    if (!table.header.empty() && table.header.back().empty()) table.header.pop_back();
  }
  if (table.header.size() != table.columns) table.header.clear();
  return table;
}

NumberTable read_number_table(MPI_Comm comm, const std::filesystem::path& file) {
  return parse_number_table(read_text(comm, file, table_limit_in_mebibytes), file.string());
}

}  // namespace tribofem
