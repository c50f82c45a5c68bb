#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>

namespace tribofem {

/// What the next step of a refinement would take. It is counted, never timed, so that all machines agree.
enum class NextMesh { cheap, costly, out_of_reach };

/// When a refinement ends, in every problem. A tolerance is met, or the run fails. Without one the solver aims at a
/// default, may settle for less to save time, and says so.
struct AccuracyGoal {
  std::optional<double> tolerance;
  double default_aim;
  double fair = 0.02;   ///< without a tolerance, an error that is not worth a costly mesh
  double worst = 0.02;  ///< and the largest that is still a result once the next mesh is out of reach

  double aim() const { return tolerance.value_or(default_aim); }
  std::optional<double> missed_aim(double error) const { return error > aim() ? std::optional(aim()) : std::nullopt; }

  /// Whether so many more halvings of the cells would miss the aim, even if each gained twice what second order does.
  bool is_hopeless(double error, double halvings_left) const {
    return error > aim() * std::pow(8, std::floor(halvings_left));
  }

  /// Whether to end with a mesh of this relative error. If it is too large and the next mesh is out of reach, this
  /// throws "not converged", with the cause "tolerance" and the obstacle: by default, the limit on unknowns.
  bool is_reached(std::optional<double> error, std::size_t unknowns, NextMesh next,
                  const std::string& obstacle = {}) const;
};

/// Throws bad input, with the cause "cells", if a fixed mesh would be too large.
void check_unknowns(double unknowns, double most);

/// Relative to the larger of the two, or to `least`.
inline double relative_change(double from, double to, double least = 0) {
  return from == to ? 0 : std::abs(to - from) / std::max({std::abs(from), std::abs(to), least});
}

}  // namespace tribofem
