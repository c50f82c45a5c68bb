#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "core/errors.h"

/// Kennedy and Carpenter's ESDIRK4(3)6L[2]SA: an L-stable Runge-Kutta method of order 4, with an embedded one of
/// order 3. The first stage is the start of the step and the last is its result.
namespace tribofem::esdirk {

inline constexpr int stages = 6;
inline constexpr double diagonal = 0.25;

using Weights = std::array<double, stages>;

inline constexpr Weights times{0, 0.5, 83.0 / 250, 31.0 / 50, 17.0 / 20, 1};
inline constexpr std::array<Weights, stages> table{
    {{},
     {0.25, diagonal},
     {8611.0 / 62500, -1743.0 / 31250, diagonal},
     {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108, diagonal},
     {15267082809.0 / 155376265600, -71443401.0 / 120774400, 730878875.0 / 902184768, 2285395.0 / 8070912, diagonal},
     {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211, diagonal}}};
inline constexpr Weights weights = table[stages - 1];
inline constexpr Weights embedded_weights{4586570599.0 / 29645900160, 0,
                                          178811875.0 / 945068544,    814220225.0 / 1159782912,
                                          -3700637.0 / 11593932,      61727.0 / 225920};

/// Chooses the steps from their error estimates.
struct StepControl {
  double wanted = 0;
  int rejections = 0;  ///< in a row

  /// The next step, evened out so that the last one before a stop is not a sliver.
  double step_within(double remaining) const { return remaining / std::max(1.0, std::ceil(remaining / wanted - 1e-9)); }

  /// Judges a step by its error over the allowed one.
  bool accepts(double step, double error_ratio) {
    const double ideal = std::isfinite(error_ratio) ? 0.85 * step / std::pow(error_ratio + 1e-30, 0.25) : 0;
    if (error_ratio <= 1) {
      wanted = std::min(ideal, rejections > 0 ? step : std::max(wanted, 5 * step));
      rejections = 0;
      return true;
    }
    if (++rejections > 60) throw not_converged("no step is short enough to meet the tolerance.", "tolerance");
    wanted = std::max(ideal, step / 5);
    return false;
  }
};

}  // namespace tribofem::esdirk
