#include "theory/asperities.h"

#include <boost/math/interpolators/cardinal_cubic_b_spline.hpp>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <vector>

#include "core/constants.h"

namespace tribofem::theory {
namespace {

double normal_density(double s) { return std::exp(-s * s / 2) / std::sqrt(2 * pi); }
double normal_share_below(double s) { return std::erfc(-s / std::sqrt(2.0)) / 2; }

/// F_5/2(s), the mean of (z - s)^(5/2) over the normal heights z above s. Its logarithm is smooth, and is tabulated.
double overlap_moment(double s) {
  constexpr double reach = 8;
  constexpr double step = 0.05;
  static const auto logarithm = [] {
    std::vector<double> values;
    for (int i = 0; i <= 320; ++i) {
      const double start = i * step - reach;
      const auto integrand = [=](double t) {
        return 2 * std::pow(t, 6) * normal_density(start + t * t);
      };  // z = s + t^2
      double sum = 0;
      for (int piece = 0; piece < 9; ++piece)
        sum += boost::math::quadrature::gauss<double, 15>::integrate(integrand, piece / 2.0, (piece + 1) / 2.0);
      values.push_back(std::log(sum));
    }
    return boost::math::interpolators::cardinal_cubic_b_spline<double>(values.begin(), values.end(), -reach, step);
  }();
  if (s >= reach) return 0;
  return s > -reach ? std::exp(logarithm(s)) : std::pow(-s, 2.5) * (1 + 15 / (8 * s * s));
}

}  // namespace

double Asperities::pressure(double separation) const {
  return 16 * std::sqrt(2.0) / 15 * pi * square(density * radius * roughness) * std::sqrt(roughness / radius) *
         modulus * overlap_moment(separation / roughness);
}

double Asperities::gap(double separation) const {
  const double s = separation / roughness;
  return s > 8 ? separation : roughness * (s * normal_share_below(s) + normal_density(s));
}

double Asperities::separation_at(double wanted) const {
  // The gap is convex and above the separation, so Newton's method falls onto the root from there.
  double separation = wanted;
  for (int i = 0; i < 200 && gap(separation) > wanted * (1 + 1e-13); ++i)
    separation -= (gap(separation) - wanted) / normal_share_below(separation / roughness);
  return separation;
}

}  // namespace tribofem::theory
