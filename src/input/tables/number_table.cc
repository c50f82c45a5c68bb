#include "input/tables/number_table.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <utility>

#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

constexpr std::size_t most_rows = 20'000'000;
constexpr std::size_t most_cells = 150'000'000;
constexpr auto npos = std::string_view::npos;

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
std::vector<csv::Row> lines_with_content(std::string_view text, std::vector<std::size_t>& separators_only) {
  std::vector<csv::Row> lines = csv::rows_of(text);
  const auto is_idle = [&](const csv::Row& row) {
    const std::size_t first = row.text.find_first_not_of(" \t,;\"");
    if (first == npos && row.text.find_first_of("\t,;") != npos) separators_only.push_back(row.line);
    return first == npos || is_comment(row.text.substr(first));
  };
  lines.erase(std::remove_if(lines.begin(), lines.end(), is_idle), lines.end());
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

/// Judged by a row of numbers. Commas inside numbers that spaces separate, as in "1,5 2,5", are decimal.
char find_separator(std::string_view row) {
  if (row.find(';') != npos) return ';';
  if (trim(row).find('\t') != npos && row.find(",\t") == npos) return '\t';
  if (row.find(',') == npos) return ' ';
  for (const auto& cell : split(row, ','))
    if (csv::stripped(cell).find(' ') != npos) return ' ';
  return ',';
}

/// A row that is mostly numbers is data: a typo in it must be an error, not a reason to skip it as a title.
bool is_title(const std::vector<std::string_view>& cells, std::size_t columns) {
  std::size_t words = 0;
  std::size_t numbers = 0;
  for (const auto cell : cells)
    if (!cell.empty()) ++(csv::NumberReader().read(cell, 0) ? numbers : words);
  return words > 0 && (words >= numbers || (cells.size() != columns && numbers < 4));
}

/// Under a header with units, one number is enough to show that the data have begun.
bool is_damaged_row(const std::vector<std::string_view>& cells, const std::vector<std::string>& header) {
  const auto has_unit = [](const std::string& heading) { return heading.find_first_of("[(") != npos; };
  const auto is_number = [](std::string_view cell) { return has_digit(cell) && csv::parse_cell(cell); };
  return header.size() == cells.size() && std::all_of(header.begin(), header.end(), has_unit) &&
         std::any_of(cells.begin(), cells.end(), is_number);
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
NumberTable read_rows(const std::vector<csv::Row>& lines, char separator, std::size_t width, const std::string& name) {
  NumberTable table;
  csv::NumberReader reader;
  std::vector<std::string_view> cells;
  std::vector<std::string> remarks;  // for each such column, the error in case it is not one after all
  for (const csv::Row& line : lines) {
    csv::split_cells(line.text, separator, cells);
    if (table.rows == 0 && is_title(cells, width) && !is_damaged_row(cells, table.header)) {
      const auto is_rule = [](std::string_view cell) {
        return cell.find_first_not_of("-= ") == std::string_view::npos;
      };
      if (!std::all_of(cells.begin(), cells.end(), is_rule))
        table.upper_header = std::exchange(table.header, csv::headings_of(line.text, separator));
      continue;
    }
    if (table.rows == 0) table.columns = cells.size();
    remarks.resize(table.columns);
    ++table.rows;
    const auto place = [&] { return name + ":" + std::to_string(line.line) + ": "; };
    if (cells.size() != table.columns)
      throw bad_input(place() + "this row has " + std::to_string(cells.size()) + " values, but the first has " +
                      std::to_string(table.columns) + ".");
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const auto value = reader.read(cells[column], line.line);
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
  const auto ends_open = [&](const csv::Row& line) {
    return separator != ' ' && line.text[line.text.find_last_not_of(' ')] == separator;
  };
  const bool is_headed = table.header.size() == table.columns && !table.header.back().empty();
  const bool open =
      !is_headed && std::all_of(lines.end() - static_cast<std::ptrdiff_t>(table.rows), lines.end(), ends_open);
  if (open) table.doubts.emplace_back("every row ends with a separator, which was not taken for a column");
  select_columns(table, [&, last = table.columns - 1](std::size_t column) {
    return remarks[column].empty() && !(open && column == last);
  });
  if (table.header.size() != table.columns) table.header.clear();
  if (table.upper_header.size() != table.columns) table.upper_header.clear();
  return table;
}

/// NumPy and gnuplot put the header into a comment. Only units in brackets tell it from any other comment.
std::vector<std::string> header_in_comment(std::string_view text, const NumberTable& table, char separator) {
  const std::vector<csv::Row> above = csv::rows_of(text, table.first_line - 1);
  const std::string line = above.empty() ? "" : trim(above.back().text);
  if (!starts_with(line, "#") || line.find_first_of("[(") == npos || line.find_first_of(":=") != npos) return {};
  for (const char between : {separator, ',', ' '})
    if (auto headings = csv::headings_of(line.substr(1), between); headings.size() == table.columns)
      if (std::count_if(line.begin(), line.end(), [](char c) { return c == '[' || c == '('; }) > 1) return headings;
  return {};
}

}  // namespace

std::vector<double> NumberTable::column(std::size_t column, std::size_t first_row) const {
  std::vector<double> found;
  for (std::size_t row = first_row; row < rows; ++row) found.push_back((*this)(row, column));
  return found;
}

std::string NumberTable::heading(std::size_t column) const {
  return header.empty() ? "" : trim((upper_header.empty() ? "" : upper_header[column] + " ") + header[column]);
}

NumberTable parse_number_table(const std::string& text, const std::string& name) {
  for (const char* mark : {"No Data", "No data", "no data", "NO DATA"})  // its space must not pass for a separator
    if (text.find(mark) != npos) return parse_number_table(boost::replace_all_copy(text, mark, "NoData"), name);
  limit_cells(text, name);
  std::vector<std::size_t> separators_only;
  std::vector<csv::Row> lines = lines_with_content(text, separators_only);
  const auto numeric = [](const csv::Row& line) { return has_digit(line.text); };
  const auto last = std::find_if(lines.rbegin(), lines.rend(), numeric);
  if (last == lines.rend()) throw bad_input(name + ": the file holds no numbers.");
  // A row that is cut short, or a line of totals, must not decide how the others are read.
  const bool long_table = lines.rend() - last > 40;
  const std::string_view sample = (long_table ? std::find_if(last + 5, last + 40, numeric) : last)->text;
  const char separator = find_separator(sample);
  std::vector<std::string_view> cells;
  csv::split_cells(sample, separator, cells);
  const std::size_t width = cells.size();

  for (; !has_digit(lines.back().text); lines.pop_back()) {  // closing words, such as "End of data"
    csv::split_cells(lines.back().text, separator, cells);
    if (!is_title(cells, width)) break;
  }
  NumberTable table = read_rows(lines, separator, width, name);
  table.first_line = lines[lines.size() - table.rows].line;
  table.last_line = lines.back().line;
  if (table.header.empty()) table.header = header_in_comment(text, table, separator);
  const csv::Row* rows = &lines[lines.size() - table.rows];
  for (std::size_t row = 1; row < table.rows; ++row)
    if (rows[row].line > rows[row - 1].line + 1) table.breaks.push_back(row);
  const auto inner = std::upper_bound(separators_only.begin(), separators_only.end(), table.first_line);
  if (inner != separators_only.end() && *inner < table.last_line)
    table.doubts.push_back("rows of empty cells were skipped, the first at line " + std::to_string(*inner));
  return table;
}

}  // namespace tribofem
