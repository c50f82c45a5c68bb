#pragma once

#include <functional>

#include "core/plane.h"
#include "theory/asperities.h"

namespace tribofem {

/// What roughness does to the flow through a mean gap, over the flow between smooth walls. x runs along the sliding.
struct FlowFactors {
  Tensor2 conductance{1, 1};
  Vec2 carried{1, 0};
  double drag = 1;
};

/// Two rough walls whose mean planes are a separation apart. Without one of the functions, that effect is absent.
struct RoughGap {
  double roughness = 0;                                 ///< the rms of both together
  std::function<double(double)> gap = {};               ///< that the oil fills, over the separation; it stays above 0
  std::function<double(double)> contact_pressure = {};  ///< of the asperities, over the separation
  double friction_coefficient = 0;
  std::function<FlowFactors(double)> flow_factors = {};  ///< over the gap
  double least_gap = 0;                                  ///< below which those are only held as they are there

  static RoughGap of(const theory::Asperities& asperities);
  /// The inverse of `gap`.
  double separation_at(double wanted) const;
};

}  // namespace tribofem
