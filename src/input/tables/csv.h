#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The rows and cells of CSV and other delimited text. Tables of heights, of loads and of designs are all read by
/// these.
namespace tribofem::csv {

struct Row {
  std::size_t line;  ///< where it starts, from 1
  std::string_view text;
};

/// The first so many, empty ones included. A cell in quotes may go on over several lines.
std::vector<Row> rows_of(std::string_view text, std::size_t most = std::string_view::npos);

/// Without their quotes and padding. A quoted cell may hold the separator. A space stands for any run of blanks.
void split_cells(std::string_view row, char separator, std::vector<std::string_view>& cells);

/// The text of a cell, in which two quotes stand for one.
std::string text_of(std::string_view cell);

/// The cells of a row of headings. Between spaces, a unit in brackets stays with the name before it.
std::vector<std::string> headings_of(std::string_view row, char separator);

/// A line without the quotes, spaces and empty cells that a spreadsheet may have put around it.
std::string stripped(std::string_view line);

/// Reads numbers, and watches how a file uses commas and points, since "1,500" alone could be either of two numbers.
class NumberReader {
 public:
  /// NaN if the cell marks a missing value, and nothing if it is no number.
  std::optional<double> read(std::string_view cell, std::size_t line);

  /// Throws bad input if the commas that were read are not surely decimal.
  void judge(const std::string& name) const;

 private:
  bool saw_point_ = false;
  bool saw_decimal_comma_ = false;
  std::string first_comma_;
};

/// One cell by itself, in which a comma is decimal.
std::optional<double> parse_cell(std::string_view cell);

/// Whether the values count 0, 1, 2, ... or 1, 2, 3, ..., as the numbers of rows do.
bool is_index(const std::vector<double>& values);

}  // namespace tribofem::csv
