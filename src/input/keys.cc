#include "input/keys.h"

#include "core/text.h"

namespace tribofem {

bool Key::allows(double value) const {
  return (lowest_allowed ? value >= lowest : value > lowest) && (highest_allowed ? value <= highest : value < highest);
}

std::string Key::range_text() const {
  const auto bound = [&](double value) {
    const std::string unit = dimension.unit;
    if (value == 0 || unit == "1") return to_text(value, 10);
    return unit == "rad" ? to_text(value * 180 / pi) + " deg" : to_text(value) + " " + unit;
  };
  std::vector<std::string> parts;
  if (lowest > -infinity) parts.push_back((lowest_allowed ? "at least " : "above ") + bound(lowest));
  if (highest < infinity) parts.push_back((highest_allowed ? "at most " : "below ") + bound(highest));
  return join(parts, " and ");
}

}  // namespace tribofem
