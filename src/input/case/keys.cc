#include "input/case/keys.h"

#include <cmath>

#include "core/text.h"

namespace tribofem {

std::string with_unit(double value, const Dimension& dimension) {
  const std::string unit = dimension.unit;
  if (value == 0 || unit == "1") return to_text(value, 10);
  return dimension.name == std::string(si::angle.name) ? to_text(value * 180 / pi) + " deg"
                                                       : to_text(value) + " " + unit;
}

bool Key::allows(double value) const {
  return (lowest_allowed ? value >= lowest : value > lowest) && (highest_allowed ? value <= highest : value < highest);
}

std::string Key::range_text() const {
  const auto bound = [&](double value) { return with_unit(value, dimension); };
  std::vector<std::string> parts;
  if (lowest > -infinity) parts.push_back((lowest_allowed ? "at least " : "above ") + bound(lowest));
  if (highest < infinity) parts.push_back((highest_allowed ? "at most " : "below ") + bound(highest));
  return join(parts, " and ");
}

bool Key::is_usual(double value) const {
  return value == 0 || (std::abs(value) >= dimension.least_usual && std::abs(value) <= dimension.most_usual);
}

std::string Key::usual_text() const {
  if (dimension.most_usual == infinity || kind == Kind::unit) return {};
  return (dimension.least_usual > 0 ? with_unit(dimension.least_usual, dimension) + " " : "up ") + "to " +
         with_unit(dimension.most_usual, dimension);
}

}  // namespace tribofem
