#include "materials/rubbing.h"

#include "core/constants.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem {
namespace {

double checked(double value, const Rubbing& at, const char* name, const char* cause) {
  if (value >= 0 && value < infinity) return value;
  throw bad_input(std::string("the ") + name + (value < 0 ? " goes negative" : " has no value") +
                      " at rise = " + to_text(at.rise, 4) + " K, v = " + to_text(at.speed, 4) +
                      " m/s, p = " + to_text(at.pressure, 4) + " Pa.",
                  cause);
}

}  // namespace

double friction_by(const RubbingLaw& law, const Rubbing& at) {
  return checked(law(at), at, "friction law", "friction");
}

double wear_by(const RubbingLaw& law, const Rubbing& at) {
  return at.pressure > 0 ? checked(law(at), at, "wear law", "wear law") : 0;
}

}  // namespace tribofem
