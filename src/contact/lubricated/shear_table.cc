#include "contact/lubricated/shear_table.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/foresee.h"

namespace tribofem::ehl {

ShearTable::ShearTable(const ShearLaw& law, double highest_pressure)
    : pressure_step_(highest_pressure / (pressures - 1)), stresses_(std::size_t{pressures} * points) {
  for_each_foreseen(stresses_.size(), [&](std::size_t at) {
    const auto [row, point] = std::div(static_cast<int>(at), points);
    stresses_[at] = law(least * std::exp(step * point), row * pressure_step_);
  });
  // A stress that has reached its limit still rises a little, so that each has one rate.
  for (std::size_t at = 0; at < stresses_.size(); ++at)
    if (at % points > 0) stresses_[at] = std::fmax(stresses_[at], stresses_[at - 1] * (1 + 1e-3 * step));
}

double ShearTable::Section::softness() const {
  const auto excess = [&](int point) { return least * std::exp(point * step) / at(point) - std::sinh(1.0); };
  if (excess(points - 1) <= 0) return 0;
  int below = 0;
  for (int above = points - 1; above - below > 1;) {
    const int middle = (below + above) / 2;
    (excess(middle) > 0 ? above : below) = middle;
  }
  const double share = std::clamp(excess(below) / (excess(below) - excess(below + 1)), 0.0, 1.0);
  return 1 / (at(below) + share * (at(below + 1) - at(below)));
}

ShearTable::Section ShearTable::at(double pressure) const {
  const double place = pressure / pressure_step_;
  const int row = std::min(static_cast<int>(std::min(place, 1e3)), pressures - 2);
  return {&stresses_[static_cast<std::size_t>(row) * points], std::min(place - row, 1.0)};
}

double ShearTable::Section::stress_of(double newtonian) const {
  if (newtonian <= least) return newtonian * at(0) / least;
  const double place = std::min(std::log(newtonian / least) / step, points - 1.001);
  const auto point = static_cast<int>(place);
  return at(point) + (place - point) * (at(point + 1) - at(point));
}

// Between two points the Newtonian stress is linear in the true one, which is exact where the oil is Newtonian.
ShearTable::Thinning ShearTable::Section::operator()(double stress) {
  static const std::vector<double> newtonians = [] {
    std::vector<double> values(points);
    for (int point = 0; point < points; ++point) values[point] = least * std::exp(step * point);
    return values;
  }();
  if (stress <= at(0)) return {least / at(0), least / at(0)};
  int low = last_;
  int high = last_ + 1;
  for (int stride = 1; at(low) > stress; stride *= 2) high = std::exchange(low, std::max(low - stride, 0));
  for (int stride = 1; at(high) < stress && high < points - 1; stride *= 2)
    low = std::exchange(high, std::min(high + stride, points - 1));
  while (high - low > 1) (at((low + high) / 2) > stress ? high : low) = (low + high) / 2;
  last_ = low;
  const double tangent = (newtonians[high] - newtonians[low]) / (at(high) - at(low));
  return {(newtonians[low] + tangent * (stress - at(low))) / stress, tangent};
}

}  // namespace tribofem::ehl
