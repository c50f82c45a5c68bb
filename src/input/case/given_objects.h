#pragma once

#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

/// What a calling program may put into a Setting in place of text.
namespace tribofem {

/// In place of a formula. It is asked for many points at once.
struct GivenFunction {
  /// A variable has a value for each point, and a parameter one for all.
  using Argument = std::variant<std::vector<double>, double>;

  std::vector<std::string> arguments;  ///< the names of variables and parameters
  std::function<std::vector<double>(const std::vector<Argument>&, std::size_t points)> evaluate;
};

/// In place of a file of heights.
struct HeightMap;
using GivenHeights = std::shared_ptr<const HeightMap>;

/// In place of a file of columns.
struct GivenTable {
  std::vector<std::string> headings;  ///< with their units, as in "time [s]"
  std::vector<std::vector<double>> columns;
};

}  // namespace tribofem
