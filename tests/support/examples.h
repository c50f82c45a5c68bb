#pragma once

#include "support/program.h"

namespace tribofem::test {

using Words = std::vector<std::string>;

inline Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// A case of params/ with both lists of settings, and without its fields.
inline Outcome run_example(const std::string& name, Words settings = {}, const Words& more = {}, int ranks = 1) {
  settings.insert(settings.end(), more.begin(), more.end());
  settings.emplace_back("Output/Fields=false");
  return run_case("params/" + name + ".prm", settings, ranks);
}

}  // namespace tribofem::test
