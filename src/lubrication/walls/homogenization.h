#pragma once

#include "lubrication/walls.h"

namespace tribofem {

/// One period of a still, rough wall under a smooth runner, on equal cells. x runs along the sliding, and fastest.
struct RoughPeriod {
  int columns = 0;
  Vec2 cell;
  std::vector<double> heights;  ///< over their mean, toward the runner

  double rms() const;
  /// The gaps in the cells while the walls are pressed together, and the mean pressure that it takes.
  struct Contact {
    double pressure;
    std::vector<double> gaps;
  };
};

/// From the periodic cell problems of the Reynolds equation in these gaps, by finite volumes.
FlowFactors homogenize(const RoughPeriod& period, const std::vector<double>& gaps);

/// For all separations. `contacts` come with rising pressure; with none, the factors end just above the highest peak.
/// The factors are most of the work, and an oiled contact has no use for them.
RoughGap homogenized_gap(const RoughPeriod& period, const std::vector<RoughPeriod::Contact>& contacts,
                         bool with_factors = true);

}  // namespace tribofem
