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

/// A case that has only these settings, and no fields.
inline Outcome run_settings(const Words& settings) {
  const Scratch scratch;
  Outcome outcome = run_case(scratch.write("case.prm", "set Output/Fields = false\n"), settings);
  BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
  return outcome;
}

}  // namespace tribofem::test
