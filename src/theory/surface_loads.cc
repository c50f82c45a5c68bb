#include "theory/surface_loads.h"

#include <cmath>

#include "core/constants.h"

namespace tribofem::theory {
namespace {

constexpr double per_turn = 1 / (2 * pi);

/// asinh(side / rest), where distance^2 = side^2 + rest^2.
double signed_log(double side, double distance, double rest) {
  return std::copysign(std::log((std::abs(side) + distance) / rest), side);
}

}  // namespace

double love_primitive(double x, double y) {
  const double r = std::sqrt(x * x + y * y);
  return x * signed_log(y, r, std::abs(x)) + y * signed_log(x, r, std::abs(y));
}

// The stresses are derivatives of the potentials 1 / r, ln(r + z) and z ln(r + z) - r. Here they are integrated over x
// and y, less the terms that depend on only one of the two, which cancel among the corners.
std::array<double, 6> pressure_primitive(double x, double y, double z, double poisson_ratio) {
  const double across_x = x * x + z * z;
  const double across_y = y * y + z * z;
  const double r = std::sqrt(across_x + y * y);
  const double angle_x = std::atan(x * y / (across_x + z * r));
  const double angle_y = std::atan(x * y / (across_y + z * r));
  const double solid_angle = angle_x + angle_y;
  const double near_x = z * y / (r * across_x);
  const double near_y = z * x / (r * across_y);
  const double compressible = 1 - 2 * poisson_ratio;
  return {per_turn * (x * near_x - 2 * poisson_ratio * solid_angle - compressible * angle_x),
          per_turn * (y * near_y - 2 * poisson_ratio * solid_angle - compressible * angle_y),
          per_turn * (-solid_angle - x * near_x - y * near_y),
          per_turn * (-compressible * std::log(r + z) - z / r),
          per_turn * z * near_y,
          per_turn * z * near_x};
}

std::array<double, 6> traction_primitive(double x, double y, double z, double poisson_ratio) {
  const double across_x = x * x + z * z;
  const double r = std::sqrt(across_x + y * y);
  const double log_y = signed_log(y, r, std::sqrt(across_x));
  const double log_x = signed_log(x, r, std::sqrt(y * y + z * z));
  const double near_x = z * y / (r * across_x);
  const double spread = (2 * poisson_ratio + z / r) / (r + z);
  return {per_turn * (2 * log_y + y * spread - z * near_x),
          per_turn * (2 * poisson_ratio * log_y - y * spread),
          per_turn * z * near_x,
          per_turn * (log_x - x * spread),
          per_turn * -z / r,
          per_turn * (x * near_x - std::atan2(x * y, z * r))};
}

std::array<double, 6> point_force_stress(double x, double y, double z, double poisson_ratio, double friction) {
  const double r = std::sqrt(x * x + y * y + z * z);
  const double over_r = 1 / r;
  const double over_r3 = cube(over_r);
  const double over_sum = 1 / (r + z);
  // An incompressible body has only a radial stress, in proportion to the force's component along the ray.
  const double radial = -3 * per_turn * (z + friction * x) * over_r3 * square(over_r);
  const double compressible = per_turn * (1 - 2 * poisson_ratio);
  const double sliding = friction * over_r * square(over_sum);
  const double even = (z + friction * x) * over_r3 - over_r * over_sum - x * sliding;
  const double directed = over_r3 * square(over_sum) * (2 * r + z + friction * x * (3 * r + z) * over_sum);
  const double planar = radial + compressible * directed;
  return {planar * x * x + compressible * (even - 2 * x * sliding),
          planar * y * y + compressible * even,
          radial * z * z,
          planar * x * y - compressible * y * sliding,
          radial * y * z,
          radial * x * z};
}

}  // namespace tribofem::theory
