#pragma once

#include "input/case/case.h"

namespace tribofem {

struct SweepTable {
  std::vector<const Key*> keys;
  std::vector<std::vector<Setting>> rows;
  std::vector<std::string> labels;  ///< of each row: its first label that is not empty, or its number
};

/// From a CSV file whose header names keys, each with its unit in brackets. Throws bad input that names the line.
SweepTable read_sweep_table(const std::filesystem::path& file, const std::vector<const Key*>& keys);

}  // namespace tribofem
