#pragma once

#include "input/case/case.h"

namespace tribofem {

/// The rows of a CSV file whose header names keys, each with its unit in brackets. `named` gets those keys.
/// Throws bad input that names the line.
std::vector<std::vector<Setting>> read_sweep_table(const std::filesystem::path& file,
                                                   const std::vector<const Key*>& keys, std::vector<const Key*>& named);

}  // namespace tribofem
