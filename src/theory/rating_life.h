#pragma once

#include <vector>

namespace tribofem::theory {

enum class RollingElement { ball, roller };

/// A part of a rolling bearing's duty cycle. Only the ratios of the parts' revolutions matter.
struct Duty {
  double load;
  double revolutions;
};

/// The constant load that does the same damage as the cycle, by Miner's rule.
double equivalent_load(RollingElement element, const std::vector<Duty>& cycle);

/// L10 = 1e6 (C / P)^p: the revolutions that 90 % of such bearings survive.
double rating_life(RollingElement element, double load_rating, double load);

}  // namespace tribofem::theory
