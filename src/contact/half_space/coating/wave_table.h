#pragma once

#include "contact/half_space/grid.h"

namespace tribofem::half_space {

/// Costly functions of the wavenumber, interpolated in its logarithm over the waves that a periodic grid holds.
template <std::size_t Count>
class WaveTable {
 public:
  using Values = std::array<double, Count>;

  WaveTable(const Grid& grid, const std::function<Values(double wavenumber)>& function)
      : least_(pi / (grid.is_line ? grid.window().size().x : norm(grid.window().size()))),
        step_(std::log(2 * pi / std::min(grid.cell.x, grid.cell.y) / least_) / intervals) {
    for (int point = 0; point <= intervals; ++point) values_.push_back(function(least_ * std::exp(point * step_)));
  }

  /// The mean, which has no wavenumber, counts as a wave that is longer than any in the window.
  Values operator()(double wavenumber) const {
    const double place = std::log(std::max(wavenumber / least_, 1.0)) / step_;
    const auto below = static_cast<std::size_t>(place);
    Values found = values_[below];
    for (std::size_t k = 0; k < Count; ++k)
      found[k] += (place - std::floor(place)) * (values_[below + 1][k] - found[k]);
    return found;
  }

 private:
  static constexpr int intervals = 2048;

  double least_;
  double step_;
  std::vector<Values> values_;
};

}  // namespace tribofem::half_space
