#pragma once

#include "contact/half_space/stress/subsurface.h"

namespace tribofem::half_space {

/// The largest value of a measure of stress, under a cell's center.
struct StressPeak {
  double value = 0;
  std::array<int, 2> cell{};
  double depth = 0;
};

struct BodyPeaks {
  StressPeak shear;
  StressPeak von_mises;
};

/// Needs no grid below the surface: it looks under the highest pressures at every scale, and climbs from the best of
/// these places. With friction it also looks at the whole surface.
BodyPeaks find_stress_peaks(const StressProbe& probe, const BodyLoading& loading);

}  // namespace tribofem::half_space
