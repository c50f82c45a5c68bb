#include "numerics/sampled_curve.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/constants.h"
#include "numerics/roots.h"

namespace tribofem {

SampledCurve::SampledCurve(std::vector<double> places, std::vector<double> values)
    : places_(std::move(places)), values_(std::move(values)) {
  const auto chord = [&](std::size_t k) { return (values_[k + 1] - values_[k]) / (places_[k + 1] - places_[k]); };
  for (std::size_t k = 0; k < places_.size(); ++k) {
    const std::size_t first = std::clamp<std::size_t>(k, 1, places_.size() - 2) - 1;
    const double bend = (chord(first + 1) - chord(first)) / (places_[first + 2] - places_[first]);
    slopes_.push_back(chord(first) + bend * (2 * places_[k] - places_[first] - places_[first + 1]));
  }
}

double SampledCurve::operator()(double x) const {
  const std::size_t k = std::upper_bound(places_.begin() + 1, places_.end() - 1, x) - places_.begin() - 1;
  const double width = places_[k + 1] - places_[k];
  const double t = (x - places_[k]) / width;
  const double rise = values_[k + 1] - values_[k];
  return values_[k] + t * rise +
         t * (1 - t) * ((1 - t) * (width * slopes_[k] - rise) + t * (rise - width * slopes_[k + 1]));
}

double SampledCurve::ripple() const {
  std::vector<double> departures;
  for (std::size_t k = 0; k + 1 < places_.size(); ++k)
    departures.push_back(
        std::abs((values_[k + 1] - values_[k]) / (places_[k + 1] - places_[k]) - (slopes_[k] + slopes_[k + 1]) / 2));
  std::sort(departures.begin(), departures.end());
  return departures[departures.size() / 2];
}

Parabola SampledCurve::fit(double center, double width, std::size_t first, std::size_t end) const {
  const double scale = places_[end - 1] - places_[first];
  std::vector<double> products(9);
  std::vector<double> moments(3);
  for (std::size_t k = first; k < end; ++k) {
    const double u = (places_[k] - center) / scale;
    const double weight = std::max(std::exp(-square((places_[k] - center) / width) / 2), 1e-6);
    const std::array terms{1.0, u, u * u};
    for (int i = 0; i < 3; ++i) moments[i] += weight * terms[i] * values_[k];
    for (int i = 0; i < 9; ++i) products[i] += weight * terms[i / 3] * terms[i % 3];
  }
  const std::vector<double> factors = solve_dense(products, moments);
  return {center, factors[0], factors[1] / scale, 2 * factors[2] / square(scale)};
}

Parabola SampledCurve::best_parabola() const { return fit((start() + end()) / 2, infinity, 0, places_.size()); }

// The fit passes the share (1 + s) exp(-s) of a wave with the number k, where s = (k width)^2 / 2. That is a half at
// s = 1.678. What is left is smooth, so 64 samples to a cutoff are enough.
SampledCurve SampledCurve::filtered(double cutoff) const {
  const double width = std::sqrt(2 * 1.678) * cutoff / (2 * pi);
  const auto count_below = [&](double x) {
    return static_cast<std::size_t>(std::lower_bound(places_.begin(), places_.end(), x) - places_.begin());
  };
  std::vector<double> places;
  std::vector<double> values;
  for (std::size_t k = 0; k < places_.size(); ++k) {
    if (k > 0 && k + 1 < places_.size() && places_[k] < places.back() + cutoff / 64) continue;
    const std::size_t first =
        std::min(count_below(places_[k] - 5 * width), std::clamp<std::size_t>(k, 1, places_.size() - 2) - 1);
    const std::size_t end = std::max({count_below(places_[k] + 5 * width), first + 3, std::min(k + 2, places_.size())});
    places.push_back(places_[k]);
    values.push_back(fit(places_[k], width, first, end).value);
  }
  return {places, values};
}

}  // namespace tribofem
