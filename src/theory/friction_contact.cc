#include "theory/friction_contact.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/constants.h"

namespace tribofem::theory {
namespace {

/// J. J. Kalker's values, as his program CONTACT holds them. The rows have a / b = 0.1, 0.2, ... 1, and then
/// b / a = 0.9, ... 0.1; the columns have nu = 0, 0.25 and 0.5.
constexpr std::array<std::array<KalkerCoefficients, 3>, 19> kalker_table{
    {{{{2.51, 2.51, 0.334}, {3.31, 2.52, 0.473}, {4.85, 2.53, 0.731}}},
     {{{2.59, 2.59, 0.483}, {3.37, 2.63, 0.603}, {4.81, 2.66, 0.809}}},
     {{{2.68, 2.68, 0.607}, {3.44, 2.75, 0.715}, {4.8, 2.81, 0.889}}},
     {{{2.78, 2.78, 0.72}, {3.53, 2.88, 0.823}, {4.82, 2.98, 0.977}}},
     {{{2.88, 2.88, 0.827}, {3.62, 3.01, 0.929}, {4.83, 3.14, 1.07}}},
     {{{2.98, 2.98, 0.93}, {3.72, 3.14, 1.03}, {4.91, 3.31, 1.18}}},
     {{{3.09, 3.09, 1.03}, {3.81, 3.28, 1.14}, {4.97, 3.48, 1.29}}},
     {{{3.19, 3.19, 1.13}, {3.91, 3.41, 1.25}, {5.05, 3.65, 1.4}}},
     {{{3.29, 3.29, 1.23}, {4.01, 3.54, 1.36}, {5.12, 3.82, 1.51}}},
     {{{3.4, 3.4, 1.33}, {4.12, 3.67, 1.47}, {5.2, 3.98, 1.63}}},
     {{{3.51, 3.51, 1.44}, {4.22, 3.81, 1.59}, {5.3, 4.16, 1.77}}},
     {{{3.65, 3.65, 1.58}, {4.36, 3.99, 1.75}, {5.42, 4.39, 1.94}}},
     {{{3.82, 3.82, 1.76}, {4.54, 4.21, 1.95}, {5.58, 4.67, 2.18}}},
     {{{4.06, 4.06, 2.01}, {4.78, 4.5, 2.23}, {5.8, 5.04, 2.5}}},
     {{{4.37, 4.37, 2.35}, {5.1, 4.9, 2.62}, {6.11, 5.56, 2.96}}},
     {{{4.84, 4.84, 2.88}, {5.57, 5.48, 3.24}, {6.57, 6.31, 3.7}}},
     {{{5.57, 5.57, 3.79}, {6.34, 6.4, 4.32}, {7.34, 7.51, 5.01}}},
     {{{6.96, 6.96, 5.72}, {7.78, 8.14, 6.63}, {8.82, 9.79, 7.89}}},
     {{{10.7, 10.7, 12.2}, {11.7, 12.8, 14.6}, {12.9, 16, 18}}}}};

}  // namespace

double Mindlin::stuck_share(double share) const { return std::pow(1 - std::min(share, 1.0), 2.0 / 3); }

double Mindlin::shift(double share) const { return 1.5 * limit / stiffness() * (1 - stuck_share(share)); }

double Mindlin::share_at(double shift) const { return 1 - std::pow(std::max(1 - shift / this->shift(1), 0.0), 1.5); }

double Mindlin::energy(double share) const {
  const double stuck = stuck_share(share);
  return 7.2 * square(limit) / stiffness() * (1 - (1 - share) * stuck - 5.0 / 6 * share * (1 + stuck));
}

double carter_share(double creepage_over_sliding) { return 1 - square(std::max(1 - creepage_over_sliding, 0.0)); }

double carter_creepage_over_sliding(double share) { return 1 - std::sqrt(1 - share); }

// The reciprocals are nearly straight in the ratio of the axes, and a parabola goes through the three columns.
std::optional<KalkerCoefficients> kalker_coefficients(double a_over_b, double poisson_ratio) {
  const double place = a_over_b <= 1 ? 10 * a_over_b - 1 : 19 - 10 / a_over_b;
  if (place < -1e-6 || place > 18 + 1e-6 || poisson_ratio < 0 || poisson_ratio > 0.5) return std::nullopt;
  const int row = std::clamp(static_cast<int>(place), 0, 17);
  const double t = 4 * poisson_ratio - 1;
  const std::array weights{t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2};
  const auto at = [&](double KalkerCoefficients::*coefficient) {
    double reciprocal = 0;
    for (std::size_t column = 0; column < weights.size(); ++column)
      reciprocal += weights[column] * ((row + 1 - place) / kalker_table[row][column].*coefficient +
                                       (place - row) / kalker_table[row + 1][column].*coefficient);
    return 1 / reciprocal;
  };
  return KalkerCoefficients{at(&KalkerCoefficients::c11), at(&KalkerCoefficients::c22), at(&KalkerCoefficients::c23)};
}

double flash_rise(double peak_flux, double semi_axis_x, double semi_axis_y, std::optional<double> length, double speed,
                  double conductivity, double heat_capacity) {
  constexpr double of_fast = 1.2344;  // the largest of the half integral of sqrt(1 - x^2)
  const auto [minor, major] = std::minmax(semi_axis_x, semi_axis_y);
  const double still = length ? semi_axis_x * (std::log(2 * *length / semi_axis_x) + 0.5)
                              : minor * std::comp_ellint_1(std::sqrt(1 - square(minor / major)));
  const double per_fast = conductivity * heat_capacity * std::abs(speed) / (square(of_fast) * semi_axis_x);
  return peak_flux / std::sqrt(square(2 * conductivity / still) + per_fast);
}

}  // namespace tribofem::theory
