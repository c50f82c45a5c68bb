#pragma once

#include <mpi.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/tables/csv.h"

namespace tribofem {

constexpr std::size_t height_file_limit_in_mebibytes = 1024;

/// The numbers of a CSV or text file, row by row. An empty cell, NaN or #N/A is a NaN.
struct NumberTable {
  std::vector<std::string> header;        ///< the last row of text above the numbers, if it has a cell for each column
  std::vector<std::string> upper_header;  ///< the same for the row above that, as where names stand over units
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> values;
  /// What was skipped, but might in a matrix have been a line of missing points.
  std::vector<std::string> doubts;
  std::size_t first_line = 0;  ///< of the numbers, from 1
  std::size_t last_line = 0;
  std::vector<std::size_t> breaks;  ///< the rows that follow an empty line or a comment

  double operator()(std::size_t row, std::size_t column) const { return values[row * columns + column]; }
  std::vector<double> column(std::size_t column, std::size_t first_row = 0) const;

  /// With the name that stands over it, if the header is a row of units. Empty without a header.
  std::string heading(std::size_t column) const;
};

/// Columns are separated by semicolons, tabs, commas or spaces. Where commas do not separate, they may be decimal.
/// Comments (#), empty rows, titles, closing words and headed columns of text are skipped. `name` is for messages.
NumberTable parse_number_table(const std::string& text, const std::string& name);

}  // namespace tribofem
