#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace tribofem {

/// What an agreement proves.
enum class Evidence {
  closed_form,  ///< exact mathematics, within the solver's tolerance
  table,        ///< someone else's computation, within an error of theirs that is known apart from this program
  consistency,  ///< little: the allowance comes from this program's output, or the data were chosen for agreeing
  measurement,  ///< that the model is like a real machine; the allowance is an aim, and passing it is no fault
};

struct Comparison {
  std::string quantity;
  double published;
  double computed;
  double allowed;                         ///< the largest difference that passes, in the quantity's own unit
  std::optional<Evidence> evidence = {};  ///< if it is not that of its study
};

/// One solve, and what it is compared with.
struct Study {
  using Results = std::map<std::string, double>;

  Evidence evidence;
  std::string source;
  std::string name;
  std::vector<std::string> settings;  ///< "Section/Key=value"
  std::function<std::vector<Comparison>(const Results&)> compare;
  /// A table of the run, whose cells are among the results as "column/row".
  std::string table = {};
  /// Of a second solve, whose results are among them as "before/name".
  std::vector<std::string> before = {};
};

std::vector<Study> validation_studies();

}  // namespace tribofem
