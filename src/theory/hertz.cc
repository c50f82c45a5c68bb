#include "theory/hertz.h"

#include <algorithm>
#include <boost/math/special_functions/ellint_rd.hpp>
#include <boost/math/special_functions/ellint_rf.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <complex>
#include <functional>

#include "core/constants.h"

namespace tribofem::theory {
namespace {

using boost::math::ellint_rd;
using boost::math::ellint_rf;

/// The place and value of the largest f on [0, 2]. The surface and the depth compete, so a scan comes first.
std::pair<double, double> largest(const std::function<double(double)>& f) {
  constexpr int steps = 100;
  constexpr double step = 2.0 / steps;
  double best = 0;
  for (int i = 1; i < steps; ++i)
    if (f(i * step) > f(best)) best = i * step;
  const auto [at, least] = boost::math::tools::brent_find_minima([&](double z) { return -f(z); },
                                                                 std::max(0.0, best - step), best + step, 26);
  return f(0) >= -least ? std::pair(0.0, f(0)) : std::pair(at, -least);
}

/// On the axis the normal stresses are principal.
AxisPeaks axis_peaks(const std::function<PlaneStress(double)>& stress, double size) {
  const auto [shear_at, shear] = largest([&](double z) {
    const PlaneStress s = stress(z * size);
    return (std::max({s.xx, s.yy, s.zz}) - std::min({s.xx, s.yy, s.zz})) / 2;
  });
  const auto [von_mises_at, von_mises] = largest([&](double z) {
    const PlaneStress s = stress(z * size);
    return std::sqrt((square(s.xx - s.yy) + square(s.yy - s.zz) + square(s.zz - s.xx)) / 2);
  });
  return {shear, shear_at * size, von_mises, von_mises_at * size};
}

}  // namespace

double HertzLine::pressure(double x) const {
  return peak_pressure * std::sqrt(std::max(0.0, 1 - square(x / half_width)));
}

PlaneStress HertzLine::stress(double x, double z, double poisson_ratio) const {
  x /= half_width;
  z /= half_width;
  // m + i n = sqrt(1 + (z + i x)^2), with m >= 0 and n of the sign of x.
  const std::complex<double> root = std::sqrt(std::complex<double>(1 - x * x + z * z, 2 * x * z));
  const double m = root.real();
  const double n = root.imag();
  if (std::norm(root) == 0) return {};  // the edge of the patch
  const double ratio = (z * z + n * n) / std::norm(root);
  const double xx = -peak_pressure * (m * (1 + ratio) - 2 * z);
  const double zz = -peak_pressure * m * (1 - ratio);
  return {xx, poisson_ratio * (xx + zz), zz, -peak_pressure * n * (m * m - z * z) / std::norm(root)};
}

AxisPeaks HertzLine::peaks(double poisson_ratio) const {
  return axis_peaks([&](double z) { return stress(0, z, poisson_ratio); }, half_width);
}

double HertzPoint::pressure(double x, double y) const {
  return peak_pressure * std::sqrt(std::max(0.0, 1 - square(x / semi_axis_x) - square(y / semi_axis_y)));
}

// Love's potentials of the ellipsoidal pressure. On the axis their derivatives are Carlson's integrals, which hold
// for the circle too.
PlaneStress HertzPoint::axis_stress(double z, double poisson_ratio) const {
  const double unit = std::sqrt(semi_axis_x * semi_axis_y);
  z /= unit;
  const double a = std::hypot(semi_axis_x / unit, z);
  const double b = std::hypot(semi_axis_y / unit, z);
  const double along_x = z * ellint_rd(b * b, z * z, a * a) / 3;
  const double along_y = z * ellint_rd(a * a, z * z, b * b) / 3;
  const double along_z = 1 / (a * b) - along_x - along_y;
  const auto lateral = [&](double along, double axis) {
    return peak_pressure *
           (2 * (1 - poisson_ratio) * along - 2 * poisson_ratio * along_z - (1 - 2 * poisson_ratio) / (axis * (a + b)));
  };
  return {lateral(along_x, a), lateral(along_y, b), -peak_pressure / (a * b), 0};
}

AxisPeaks HertzPoint::peaks(double poisson_ratio) const {
  return axis_peaks([&](double z) { return axis_stress(z, poisson_ratio); }, std::min(semi_axis_x, semi_axis_y));
}

HertzLine hertz_cylinder(double load_per_length, double curvature, double modulus) {
  const double a = std::sqrt(4 * load_per_length / (pi * curvature * modulus));
  return {a, 2 * load_per_length / (pi * a)};
}

HertzPoint hertz_sphere(double load, double curvature, double modulus) {
  const double a = std::cbrt(3 * load / (4 * curvature * modulus));
  return {a, a, 3 * load / (2 * pi * a * a), a * a * curvature};
}

// With k = b / a:  curvature_x = F R_D(0, k^2, 1) / (pi E* a^3),  curvature_y = F R_D(0, 1, k^2) / (pi E* a^3).
HertzPoint hertz_ellipse(double load, double curvature_x, double curvature_y, double modulus) {
  if (curvature_x == curvature_y) return hertz_sphere(load, curvature_x, modulus);
  const double log_ratio = std::log(curvature_x / curvature_y);
  const auto mismatch = [&](double log_k) {
    const double k2 = std::exp(2 * log_k);
    return std::log(ellint_rd(0.0, k2, 1.0) / ellint_rd(0.0, 1.0, k2)) - log_ratio;
  };
  const double reach = std::abs(log_ratio) + 1;
  const auto [low, high] =
      boost::math::tools::bisect(mismatch, -reach, reach, [&](double a, double b) { return b - a < 1e-15 * reach; });
  const double k = std::exp((low + high) / 2);
  const double a = std::cbrt(load * ellint_rd(0.0, k * k, 1.0) / (pi * modulus * curvature_x));
  const double peak = 3 * load / (2 * pi * k * a * a);
  return {a, k * a, peak, peak * k * a * ellint_rf(0.0, k * k, 1.0) / modulus};
}

}  // namespace tribofem::theory
