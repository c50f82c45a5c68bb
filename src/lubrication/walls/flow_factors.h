#pragma once

#include <vector>

#include "materials/rough_gap.h"

namespace tribofem {

/// Over the roughness. The shear of a thinner film than this counts among the asperities' friction, as Patir and Cheng
/// have it.
inline constexpr double thinnest_sheared_gap = 0.01;

/// Cubic pieces through values at rising gaps, over the gap's logarithm. They do not overshoot (Fritsch and Butland),
/// and end level, so that the constant beyond each end joins with no kink.
class SmoothTable {
 public:
  SmoothTable(const std::vector<double>& gaps, std::vector<double> values);

  double at_logarithm(double place) const;

 private:
  std::vector<double> places_;
  std::vector<double> values_;
  std::vector<double> slopes_;
};

std::function<FlowFactors(double)> interpolated(const std::vector<double>& gaps, const std::vector<FlowFactors>& all);

/// Gives walls of a known roughness the factors of Gaussian surfaces. Peklenik's number, from 1/9 to 9, is the length
/// of an asperity along the sliding over that across it. The runner has `runner_share` of the heights' variance.
void add_patir_cheng(double peklenik_number, double runner_share, RoughGap& walls);

}  // namespace tribofem
