#pragma once

#include "input/case/case.h"
#include "materials/rubbing.h"

/// The laws of friction and wear that a case gives as formulas, in the same way for every problem.
namespace tribofem::rubbing_keys {

/// Whether the problem finds the temperature. Its laws may then use the rise too.
enum class Heat { given, solved };

const Key& declare_friction_law(Declarations& group, const std::string& section, Heat heat);
const Key& declare_wear_law(Declarations& group, const std::string& section, Heat heat);

struct Law {
  RubbingLaw function;
  bool uses_speed;
  bool uses_temperature;
  bool uses_rise;
};

/// Refuses a law beside the `coefficient` that it stands in for. The `cause` is that of the law's errors.
Law read(Case& input, const Key& law, const Key& coefficient, const std::string& cause);

/// Archard's coefficient of a law, near the `usual` state or at the least higher pressure at which it wears. Refuses a
/// law that never does, and doubts one that no material follows.
double usual_archard_coefficient(Case& input, const Key& law, const RubbingLaw& wear, Rubbing usual);

}  // namespace tribofem::rubbing_keys
