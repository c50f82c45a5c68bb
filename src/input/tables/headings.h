#pragma once

#include <optional>
#include <string>

#include "input/case/dimensions.h"

namespace tribofem {

/// A heading such as "Load x [kN]" or "Load x (kN)". One without brackets is all name.
struct Heading {
  explicit Heading(const std::string& text);

  /// The size of its unit, if that has this dimension. Without brackets, the unit may be the last word, or follow a
  /// slash.
  std::optional<double> unit_size(const Dimension& dimension) const;

  /// Whether it is a crank's angle before a dead center, which falls as time goes on.
  bool counts_backward() const;

  std::string name;
  std::string unit;
};

}  // namespace tribofem
