#pragma once

#include <string>

#include "input/case/dimensions.h"

namespace tribofem {

/// A value as it was typed: "40 um" is 40 and "um".
struct NumberAndUnit {
  double number = 0;
  std::string unit;
};

/// Takes a decimal point or a decimal comma, and refuses a comma that might group thousands, as in "1,500".
NumberAndUnit split_quantity(const std::string& text);

/// In SI; no unit means SI. Throws bad input if the unit is unknown, ambiguous or of another dimension.
double to_si(const NumberAndUnit& value, const Dimension& dimension);

/// The size in SI of a unit by itself, which may carry a factor: "um", or "600 nm".
double parse_unit_size(const std::string& text, const Dimension& dimension);

/// That which a unit has. Throws bad input if the unit is unknown.
Dimension dimension_of(const std::string& unit);

inline double parse_quantity(const std::string& text, const Dimension& dimension) {
  return to_si(split_quantity(text), dimension);
}

}  // namespace tribofem
