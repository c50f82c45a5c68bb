#pragma once

#include <array>
#include <cstddef>
#include <optional>

namespace tribofem {

/// How finely to solve a film.
struct Accuracy {
  /// The relative error wanted in the main result. Missing it is an error. With none, the solver aims at a default,
  /// and settles for less where that would take long.
  std::optional<double> tolerance;

  /// Of the elements, 1 to 4. With none, the solver chooses by how smooth the film is.
  std::optional<int> degree;

  /// One uniform mesh of so many cells along and across the sliding, in place of refinement and its estimate.
  std::optional<std::array<int, 2>> cells;

  std::size_t most_unknowns = 10'000'000;
};

/// How finely a film was solved.
struct Resolution {
  std::size_t unknowns = 0;
  std::optional<double> relative_error;  ///< of the main result
  std::optional<double> missed_aim;      ///< the default tolerance, if the solver settled for less
};

}  // namespace tribofem
