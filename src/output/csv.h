#pragma once

#include <string>
#include <vector>

#include "input/case/dimensions.h"

namespace tribofem {

/// Rows of numbers in SI. A NaN is written as an empty cell.
struct Table {
  struct Column {
    std::string name;
    Dimension dimension;
  };

  std::vector<Column> columns;
  std::vector<std::vector<double>> rows = {};
};

std::string to_csv(const Table& table);

/// "name [unit]", or the name alone for a pure number.
std::string csv_heading(const std::string& name, const Dimension& dimension);
std::string csv_number(double value);

/// A cell that stays one cell, and that a spreadsheet does not run as a formula.
std::string csv_text(const std::string& text);

}  // namespace tribofem
