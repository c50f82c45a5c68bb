#pragma once

#include "input/case/case_file.h"
#include "input/case/keys.h"

namespace tribofem {

/// The section Parameters: values that a case names itself, and that its formulas may use.

/// A key for each one that the settings name, with the dimension of its first value. The keys last as long as the
/// program. Throws bad input on a name that a formula could not spell, or on an unknown unit.
std::vector<const Key*> parameter_keys(const std::vector<Setting>& settings);

bool is_parameter(const Key& key);

}  // namespace tribofem
