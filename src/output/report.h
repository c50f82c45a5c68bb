#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/constants.h"
#include "input/case/keys.h"
#include "output/csv.h"

namespace tribofem {

/// The estimate of a result that moves `factor` times as much, relatively, as another.
inline std::optional<double> scaled(std::optional<double> relative_error, double factor) {
  return relative_error ? std::optional(*relative_error * factor) : std::nullopt;
}

/// What a run found, for the terminal and for summary.json. It is the same on all ranks.
struct Report {
  struct Value {
    const Result* result;
    double value;
    std::optional<double> relative_error;
  };
  /// A computed value beside a closed form.
  struct Check {
    const Result* result;
    double computed;
    double closed_form;
    std::string source;  ///< "infinite width", "Hertz"
  };

  /// Throws "not converged" on NaN or infinity: leave out a result that is not defined.
  void set(const Result& result, double value, std::optional<double> relative_error = std::nullopt);
  /// For a result that is left out because it has no bound, or lies beyond the end of the run. A search for the best
  /// design still knows that it is at least this large.
  void set_beyond(const Result& result, double least = infinity) { lower_bounds[result.name] = least; }
  /// Sets a closed form beside a result that is already set. Does nothing if either is undefined.
  void compare(const Result& result, double closed_form, const std::string& source);
  void warn(const std::string& text) { warnings.push_back(text); }
  /// Warns if a refinement settled for less than its default aim.
  void warn_of_missed_aim(std::optional<double> aim);

  const Value* find(const Result& result) const;

  std::vector<Value> values;
  std::vector<Check> checks;
  std::vector<std::string> warnings;
  std::size_t unknowns = 0;
  Table parts;  ///< for the terminal: a row for each pad, say
  std::map<std::string, double> lower_bounds;
};

}  // namespace tribofem
