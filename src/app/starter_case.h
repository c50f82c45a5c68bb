#pragma once

#include <string>

#include "app/problem.h"

namespace tribofem {

/// A case that runs, with every key of the problem explained, and the optional ones commented out.
std::string starter_case(const Problem& problem);

/// A key's help, followed by the values that it takes.
std::string describe(const Key& key);

}  // namespace tribofem
