#pragma once

#include "input/case/case.h"

namespace tribofem {

struct SweepTable {
  struct Row {
    std::size_t line;
    std::vector<std::string> values;  ///< one for each key
  };

  std::filesystem::path file = {};
  std::vector<const Key*> keys = {};
  std::vector<Row> rows = {};
  std::vector<std::string> labels = {};  ///< of each row: its first label that is not empty, or its number
  std::vector<std::string> warnings = {};

  std::vector<Setting> settings_of(std::size_t row) const;
};

/// From a CSV file whose header names keys, each with its unit in brackets. Throws bad input that names the line.
SweepTable read_sweep_table(const std::filesystem::path& file, const std::vector<const Key*>& keys);

}  // namespace tribofem
