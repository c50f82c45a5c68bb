#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace tribofem {

struct Comparison {
  std::string quantity;
  double published;
  double computed;
  double allowed;  ///< the largest difference that passes, in the quantity's own unit
};

/// One solve, and what it is compared with.
struct Study {
  using Results = std::map<std::string, double>;

  std::string source;
  std::string name;
  std::vector<std::string> settings;  ///< "Section/Key=value"
  std::function<std::vector<Comparison>(const Results&)> compare;
};

std::vector<Study> validation_studies();

}  // namespace tribofem
