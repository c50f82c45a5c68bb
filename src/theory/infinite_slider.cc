#include "theory/infinite_slider.h"

#include <algorithm>
#include <cmath>

#include "core/constants.h"

namespace tribofem::theory {

PlaneSlider plane_slider(double n) {
  // With t = (n - 1) / (n + 1), ln n = 2 (t + t^3 / 3 + t^5 s). The textbook forms cancel near n = 1; these do not.
  const double t = (n - 1) / (n + 1);
  double s = 0;
  if (std::abs(t) < 0.2) {
    for (int k = 12; k >= 0; --k) s = s * t * t + 1.0 / (2 * k + 5);
  } else {
    s = (std::log(n) / 2 - t - cube(t) / 3) / std::pow(t, 5);
  }
  const double g = 1.0 / 3 + t * t * s;  // (ln n - 2 t) / (2 t^3)
  PlaneSlider slider{};
  slider.load = 3 * t * square(1 - t) * g;
  slider.drag = (1 - t) * (1 + 4 * t * t * g);
  slider.center_of_pressure = 0.5 + t * (3 * s - g) / (4 * g);
  slider.peak_pressure = 1.5 * t / n;
  slider.flow = n / (n + 1);
  return slider;
}

InfiniteSlider::InfiniteSlider(const std::function<double(double)>& thickness, const std::vector<double>& breaks,
                               double viscosity, double speed) {
  // Two Gauss points in each of many intervals, which crowd toward the breaks, where a film is thinnest.
  const int intervals = std::max(16, 2048 / static_cast<int>(breaks.size()));
  positions_.push_back(breaks.front());
  for (std::size_t k = 1; k < breaks.size(); ++k)
    for (int i = 1; i <= intervals; ++i) {
      const double t = 1.0 * i / intervals;
      positions_.push_back(breaks[k - 1] + (breaks[k] - breaks[k - 1]) * t * t * (3 - 2 * t));
    }
  struct Point {
    double x, weight, h;
  };
  std::vector<Point> points;
  double squares = 0;
  double cubes = 0;
  for (std::size_t i = 1; i < positions_.size(); ++i)
    for (const double sign : {-1, 1}) {
      const double half = (positions_[i] - positions_[i - 1]) / 2;
      const double x = positions_[i] - half + sign * half / std::sqrt(3.0);
      points.push_back({x, half, thickness(x)});
      squares += half / square(points.back().h);
      cubes += half / cube(points.back().h);
    }

  const double h0 = squares / cubes;
  flow = speed * h0 / 2;
  double moment = 0;
  double pressure = 0;
  pressures_.push_back(0);
  for (std::size_t q = 0; q < points.size(); ++q) {
    const auto [x, weight, h] = points[q];
    const double rise = weight * 6 * viscosity * speed * (h - h0) / cube(h);
    load -= x * rise;  // by parts
    moment -= x * x / 2 * rise;
    drag += weight * viscosity * speed / h + h / 2 * rise;
    pressure += rise;
    if (q % 2 == 1) pressures_.push_back(pressure);
  }
  center_of_pressure = moment / load;
  peak_pressure = *std::max_element(pressures_.begin(), pressures_.end());
  lowest_pressure = *std::min_element(pressures_.begin(), pressures_.end());
}

double InfiniteSlider::pressure(double x) const {
  const auto i = std::upper_bound(positions_.begin() + 1, positions_.end() - 1, x) - positions_.begin();
  const double share = (x - positions_[i - 1]) / (positions_[i] - positions_[i - 1]);
  return (1 - share) * pressures_[i - 1] + share * pressures_[i];
}

}  // namespace tribofem::theory
