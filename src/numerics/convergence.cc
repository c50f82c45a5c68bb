#include "numerics/convergence.h"

#include <cmath>

namespace tribofem {

// If the changes go on falling by the same ratio r, those still to come add up to change / (r - 1).
double error_left(double change, std::optional<double> before, Fall fall) {
  constexpr double safety = 2;        // since that ratio is seen only once, or not at all
  constexpr double fastest_kept = 4;  // a faster fall may end when an error of lower order comes to the fore
  // A change that has fallen faster than the method allows is small by chance.
  const double credible = std::max(change, before.value_or(0) / fall.fastest);
  const double seen = before && credible > 0 ? *before / credible : 0;
  return safety * credible / (std::max(std::min(seen, fastest_kept), fall.slowest) - 1);
}

double Reading::share_of(double amount) const {
  double size = least_size;
  for (const double value : values) size = std::max(size, std::abs(value));
  if (size > 0) return amount / size;
  return amount > 0 ? 1 : 0;
}

double Reading::change_to(const Reading& other) const {
  double difference = 0;
  for (std::size_t i = 0; i < values.size(); ++i)
    difference = std::max(difference, std::abs(values[i] - other.values.at(i)));
  return share_of(difference);
}

}  // namespace tribofem
