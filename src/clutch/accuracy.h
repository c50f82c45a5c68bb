#pragma once

#include <array>
#include <optional>

#include "core/history.h"

namespace tribofem {

/// How finely a history is solved.
struct ClutchAccuracy {
  static constexpr double default_aim = 1e-4;

  /// Without it the aim is the default one, and a solve that would take long stops short of it.
  std::optional<double> tolerance;
  std::optional<int> degree;
  std::optional<std::array<int, 2>> cells;  ///< one mesh, with no estimate
  std::size_t most_unknowns = 4000000;

  double aim() const { return tolerance.value_or(default_aim); }

  /// Given the estimated error on a mesh, and whether the next would be costly: whether to stop there.
  /// Throws "not converged", with the cause "tolerance", if the next is needed and would be too large.
  bool is_met(std::optional<double> error, std::size_t unknowns, bool next_is_costly) const;

  /// Throws bad input, with the cause "cells", if a mesh would be too large.
  void check_size(double unknowns) const;
};

}  // namespace tribofem
