#pragma once

#include <vector>

/// The polynomial through values at uneven times, as weights of those values.
namespace tribofem::lagrange {

/// For its value at a time.
inline std::vector<double> value_weights(const std::vector<double>& times, double at) {
  std::vector<double> weights(times.size(), 1);
  for (std::size_t i = 0; i < times.size(); ++i)
    for (std::size_t j = 0; j < times.size(); ++j)
      if (j != i) weights[i] *= (at - times[j]) / (times[i] - times[j]);
  return weights;
}

/// For its slope at a later time, through which it passes too, less the part of the value there: a backward
/// differentiation formula. That part's weight is minus the sum of these.
inline std::vector<double> slope_weights(const std::vector<double>& times, double at) {
  std::vector<double> weights = value_weights(times, at);
  for (std::size_t i = 0; i < times.size(); ++i) weights[i] /= times[i] - at;
  return weights;
}

}  // namespace tribofem::lagrange
