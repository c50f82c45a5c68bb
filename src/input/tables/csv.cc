#include "input/tables/csv.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem::csv {
namespace {

constexpr auto npos = std::string_view::npos;

/// How spreadsheets, profilometers and C libraries write a point that has no value.
bool means_missing(std::string_view cell) {
  static const std::set<std::string> marks = {"",     "na",   "n/a",    "#n/a",    "#nv",     "***",    "bad",
                                              "null", "none", "nodata", "no data", "1.#qnan", "-1.#ind"};
  return marks.count(lower_case(cell)) > 0;
}

std::string_view unpadded(std::string_view cell) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
  while (!cell.empty() && is_blank(cell.front())) cell.remove_prefix(1);
  while (!cell.empty() && is_blank(cell.back())) cell.remove_suffix(1);
  return cell;
}

/// A spreadsheet may also have put quotes around a whole row, or around the quotes of a number.
std::string_view bare(std::string_view cell) {
  cell = unpadded(cell);
  if (cell.size() > 1 && cell.front() == '"' && cell.back() == '"') cell = unpadded(cell.substr(1, cell.size() - 2));
  if (cell.empty() || (cell.front() != '"' && cell.back() != '"')) return cell;
  const std::size_t first = cell.find_first_not_of("\" ");
  const std::string_view inner = first == npos ? "" : cell.substr(first, cell.find_last_not_of("\" ") + 1 - first);
  return inner.find_first_not_of("0123456789+-.,eE") == npos ? inner : cell;
}

/// Whether a cell may end at this sign.
bool is_border(char c) { return c == ',' || c == ';' || c == '\t' || c == '\n'; }

/// The quote that closes a cell which opens here; none if the cell is not quoted, as one with a mark for inches is not.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  const std::size_t before = open == 0 ? npos : text.find_last_not_of(' ', open - 1);
  if (before != npos && before + 1 == open && !is_border(text[before])) return npos;
  std::size_t close = text.find('"', open + 1);
  while (close != npos && text.substr(close, 2) == "\"\"") close = text.find('"', close + 2);
  return close;
}

/// Only a quote that closes soon, and at the end of a cell, carries a row over a line's end: a stray one must not.
std::size_t end_of_row(std::string_view text) {
  constexpr std::size_t longest_note = 4096;
  std::size_t end = std::min(text.find('\n'), text.size());
  for (std::size_t at = text.substr(0, end).find('"'); at != npos; at = text.substr(0, end).find('"', at + 1)) {
    const std::size_t close = closing_quote(text.substr(0, at + longest_note), at);
    if (close == npos) continue;
    const bool ends_cell = close + 1 == text.size() || is_border(text[close + 1]);
    const bool starts_cell = is_border(text[close - 1]);
    if (close > end && (!ends_cell || starts_cell || text[0] == '#')) break;
    at = close;
    end = std::min(text.find('\n', std::max(close, end)), text.size());
  }
  return end;
}

}  // namespace

std::vector<Row> rows_of(std::string_view text, std::size_t most) {
  std::vector<Row> rows;
  for (std::size_t line = 1; !text.empty() && rows.size() < most; ++line) {
    const std::string_view row = rows.emplace_back(Row{line, text.substr(0, end_of_row(text))}).text;
    if (row.find('\n') != npos) line += std::count(row.begin(), row.end(), '\n');
    text.remove_prefix(std::min(row.size() + 1, text.size()));
  }
  return rows;
}

void split_cells(std::string_view row, char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  for (std::size_t start = 0, i = 0; i <= row.size(); ++i) {
    if (i < row.size() && row[i] == '"')
      if (const std::size_t close = closing_quote(row, i); close != npos) i = close;
    if (i < row.size() && row[i] != separator && (separator != ' ' || row[i] != '\t')) continue;
    if (separator != ' ' || i > start) cells.push_back(bare(row.substr(start, i - start)));
    start = i + 1;
  }
}

std::string text_of(std::string_view cell) {
  std::string text;
  for (std::size_t i = 0; i < cell.size(); i += cell.substr(i, 2) == "\"\"" ? 2 : 1)
    text += cell[i] == '\n' ? ' ' : cell[i];
  return text;
}

std::vector<std::string> headings_of(std::string_view row, char separator) {
  std::vector<std::string_view> cells;
  split_cells(row, separator, cells);
  const auto is_unit = [](std::string_view cell) { return cell.find_first_of("[(") == 0; };
  const bool joins = separator == ' ' && !cells.empty() && !is_unit(cells[0]);
  // Where every name has a unit, a name may have several words.
  const bool all_have_units =
      joins && cells.size() > 1 && is_unit(cells.back()) && std::count_if(cells.begin(), cells.end(), is_unit) > 1;
  std::vector<std::string> headings;
  for (const std::string_view cell : cells) {
    const bool is_open = !headings.empty() && headings.back().find_first_of("])") == npos;
    if (joins && is_open && (is_unit(cell) || all_have_units))
      headings.back() += " " + text_of(cell);
    else
      headings.push_back(text_of(cell));
  }
  return headings;
}

std::string stripped(std::string_view line) {
  constexpr const char* padding = " \t,;\"";
  const std::size_t first = line.find_first_not_of(padding);
  return first == npos ? "" : std::string(line.substr(first, line.find_last_not_of(padding) + 1 - first));
}

std::optional<double> NumberReader::read(std::string_view cell, std::size_t line) {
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

void NumberReader::judge(const std::string& name) const {
  if (first_comma_.empty() || (saw_decimal_comma_ && !saw_point_)) return;
  throw bad_input(name + ":" + first_comma_ +
                  " is ambiguous: its comma may be decimal or separate thousands. Save the file with decimal points "
                  "and no separator between thousands.");
}

std::optional<double> parse_cell(std::string_view cell) { return NumberReader().read(bare(cell), 0); }

bool is_index(const std::vector<double>& values) {
  for (std::size_t k = 1; k < values.size(); ++k)
    if (values[k] != values[k - 1] + 1) return false;
  return !values.empty() && (values[0] == 0 || values[0] == 1);
}

}  // namespace tribofem::csv
