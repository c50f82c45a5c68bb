#include "input/surfaces/number_table.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>
#include <utility>

#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

constexpr std::size_t most_rows = 20'000'000;
constexpr std::size_t most_cells = 150'000'000;
constexpr auto npos = std::string_view::npos;

struct Line {
  std::size_t number;
  std::string_view text;
};

/// A row that starts with a spreadsheet's error, such as #N/A or #DIV/0!, is data.
bool is_comment(std::string_view content) {
  if (content.front() != '#') return false;
  const std::string_view cell = content.substr(0, content.find_first_of(" \t,;\""));
  const bool error = cell.size() > 3 && (cell.back() == '!' || cell.back() == '?') &&
                     cell.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1) == cell.size() - 1;
  return !error && cell != "#N/A" && cell != "#NV";
}

bool has_digit(std::string_view text) { return text.find_first_of("0123456789") != npos; }

/// `separators_only` gets the numbers of the lines that have empty cells and nothing else.
std::vector<Line> lines_with_content(std::string_view text, std::vector<std::size_t>& separators_only) {
  std::vector<Line> lines;
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::size_t first = line.find_first_not_of(" \t,;\"");
    if (first != npos && !is_comment(line.substr(first))) lines.push_back({number, line});
    if (first == npos && line.find_first_of("\t,;") != npos) separators_only.push_back(number);
    start = end + 1;
  }
  return lines;
}

/// Before any memory is spent on them: a short cell takes many times its size in the file.
void limit_cells(std::string_view text, const std::string& name) {
  if (text.size() <= most_rows) return;
  std::size_t rows = 0;
  std::size_t cells = 0;
  for (std::size_t i = 1; i < text.size(); ++i) {
    const char c = text[i];
    rows += c == '\n' ? 1 : 0;
    const bool after_digit = text[i - 1] >= '0' && text[i - 1] <= '9';
    cells += c == '\n' || c == ',' || c == ';' || c == '\t' || (c == ' ' && after_digit) ? 1 : 0;
  }
  if (rows > most_rows || cells > most_cells)
    throw bad_input(name + ": a table has at most " + to_text(most_rows) + " rows and " + to_text(most_cells) +
                    " cells.");
}

/// How spreadsheets, profilometers and C libraries write a point that has no value.
bool means_missing(std::string_view cell) {
  static const std::set<std::string> marks = {"",     "na",   "n/a",    "#n/a",    "#nv",     "***",    "bad",
                                              "null", "none", "nodata", "no data", "1.#qnan", "-1.#ind"};
  return marks.count(lower_case(cell)) > 0;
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

/// Watches how a file uses commas and points, since "1,500" alone could be either of two numbers.
class CellReader {
 public:
  std::optional<double> read(std::string_view cell, std::size_t line) {
    if (cell.size() > 1 && cell[0] == '+' && cell[1] != '-') cell.remove_prefix(1);
    const char* end = cell.data() + cell.size();
    double value = 0;
    const auto result = std::from_chars(cell.data(), end, value);
    if (result.ec == std::errc() && result.ptr == end) {
      saw_point_ = saw_point_ || cell.find('.') != npos;
      return std::isinf(value) ? std::nullopt : std::optional(value);
    }
    if (means_missing(cell)) return not_a_number;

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
  return words > 0 && (words >= numbers || (cells.size() != columns && numbers < 4));
}

/// Keeps the columns for which `keep` holds.
template <class Keep>
void select_columns(NumberTable& table, const Keep& keep) {
  std::vector<std::size_t> kept;
  for (std::size_t column = 0; column < table.columns; ++column)
    if (keep(column)) kept.push_back(column);
  if (kept.size() == table.columns) return;
  std::size_t next = 0;
  for (std::size_t row = 0; row < table.rows; ++row)
    for (const std::size_t column : kept) table.values[next++] = table(row, column);
  table.values.resize(next);
  for (std::vector<std::string>* names : {&table.header, &table.upper_header}) {
    std::vector<std::string> picked;
    for (const std::size_t column : kept)
      if (column < names->size() && names->size() <= table.columns) picked.push_back((*names)[column]);
    *names = picked;
  }
  table.columns = kept.size();
}

/// Reads the rows below the titles. A column of remarks has a heading, and text in its first row and no number later.
NumberTable read_rows(const std::vector<Line>& lines, char separator, std::size_t width, const std::string& name) {
  NumberTable table;
  CellReader reader;
  std::vector<std::string_view> cells;
  std::vector<std::string> remarks;  // for each such column, the error in case it is not one after all
  for (const Line& line : lines) {
    split_cells(line.text, separator, cells);
    if (table.rows == 0 && is_title(cells, width)) {
      const auto is_rule = [](std::string_view cell) {
        return cell.find_first_not_of("-= ") == std::string_view::npos;
      };
      if (!std::all_of(cells.begin(), cells.end(), is_rule))
        table.upper_header = std::exchange(table.header, {cells.begin(), cells.end()});
      continue;
    }
    if (table.rows++ == 0) remarks.resize(table.columns = cells.size());
    const auto place = [&] { return name + ":" + std::to_string(line.number) + ": "; };
    if (cells.size() != table.columns)
      throw bad_input(place() + "this row has " + std::to_string(cells.size()) + " values, but the first has " +
                      std::to_string(table.columns) + ".");
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const auto value = reader.read(cells[column], line.number);
      std::string& remark = remarks[column];
      if (value && !std::isnan(*value) && !remark.empty()) throw bad_input(remark);
      if (!value && remark.empty()) {
        remark = place() + quote(cells[column]) + " is not a finite number.";
        if (table.rows > 1 || table.header.size() != table.columns || has_digit(cells[column])) throw bad_input(remark);
      }
      table.values.push_back(value.value_or(not_a_number));
    }
  }
  if (table.rows == 0) throw bad_input(name + ": the file holds no row of numbers.");
  reader.judge(name);

  // A separator at the end of every row makes no column.
  const auto ends_open = [&](const Line& line) {
    return separator != ' ' && line.text[line.text.find_last_not_of(' ')] == separator;
  };
  const bool open = std::all_of(lines.end() - static_cast<std::ptrdiff_t>(table.rows), lines.end(), ends_open);
  if (open) table.doubts.emplace_back("every row ends with a separator, which was not taken for a column");
  select_columns(table, [&, last = table.columns - 1](std::size_t column) {
    return remarks[column].empty() && !(open && column == last);
  });
  if (table.header.size() != table.columns) table.header.clear();
  if (table.upper_header.size() != table.columns) table.upper_header.clear();
  return table;
}

}  // namespace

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

NumberTable parse_number_table(const std::string& text, const std::string& name) {
  limit_cells(text, name);
  std::vector<std::size_t> separators_only;
  std::vector<Line> lines = lines_with_content(text, separators_only);
  const auto numeric = [](const Line& line) { return has_digit(line.text); };
  const auto last = std::find_if(lines.rbegin(), lines.rend(), numeric);
  if (last == lines.rend()) throw bad_input(name + ": the file holds no numbers.");
  // A row that is cut short, or a line of totals, must not decide how the others are read.
  const bool long_table = lines.rend() - last > 40;
  const std::string_view sample = (long_table ? std::find_if(last + 5, last + 40, numeric) : last)->text;
  const char separator = find_separator(sample);
  std::vector<std::string_view> cells;
  split_cells(sample, separator, cells);
  const std::size_t width = cells.size();

  for (; !has_digit(lines.back().text); lines.pop_back()) {  // closing words, such as "End of data"
    split_cells(lines.back().text, separator, cells);
    if (!is_title(cells, width)) break;
  }
  NumberTable table = read_rows(lines, separator, width, name);
  table.first_line = lines[lines.size() - table.rows].number;
  table.last_line = lines.back().number;
  const Line* rows = &lines[lines.size() - table.rows];
  for (std::size_t row = 1; row < table.rows; ++row)
    if (rows[row].number > rows[row - 1].number + 1) table.breaks.push_back(row);
  const auto inner = std::upper_bound(separators_only.begin(), separators_only.end(), table.first_line);
  if (inner != separators_only.end() && *inner < table.last_line)
    table.doubts.push_back("rows of empty cells were skipped, the first at line " + std::to_string(*inner));
  return table;
}

std::string stripped(std::string_view line) {
  constexpr const char* padding = " \t,;\"";
  const std::size_t first = line.find_first_not_of(padding);
  return first == npos ? "" : std::string(line.substr(first, line.find_last_not_of(padding) + 1 - first));
}

std::optional<double> parse_cell(std::string_view cell) { return CellReader().read(bare(cell), 0); }

}  // namespace tribofem
