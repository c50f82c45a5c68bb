#include "output/report.h"

#include <cmath>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem {

void Report::set(const Result& result, double value, std::optional<double> relative_error) {
  if (!std::isfinite(value))
    throw not_converged("the result " + result.name + " is not a finite number. Check the sizes of the inputs.");
  values.push_back({&result, value, relative_error});
}

void Report::compare(const Result& result, double closed_form, const std::string& source) {
  const Value* computed = find(result);
  if (computed != nullptr && std::isfinite(closed_form))
    checks.push_back({&result, computed->value, closed_form, source});
}

void Report::warn_of_missed_aim(std::optional<double> aim) {
  if (aim)
    warn("the refinement stopped short of the default aim of " + to_text(*aim, 2) +
         "; see the estimates. Set Mesh/Tolerance to go further.");
}

const Report::Value* Report::find(const Result& result) const {
  for (const Value& value : values)
    if (value.result == &result) return &value;
  return nullptr;
}

}  // namespace tribofem
