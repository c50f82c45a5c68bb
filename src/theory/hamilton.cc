#include "theory/hamilton.h"

#include <algorithm>
#include <cmath>

#include "core/constants.h"

namespace tribofem::theory {
namespace {

using Tensor = std::array<double, 6>;

/// A point in units of the radius, with its spheroidal coordinates: z = m n and r^2 = (1 + m^2) (1 - n^2).
struct Point {
  Point(double at_x, double at_y, double depth) : x(at_x), y(at_y), z(depth), r2(x * x + y * y), a(r2 + z * z - 1) {
    // The field is continuous at the rim of the patch, where the coordinates are singular.
    s = std::max(std::hypot(a, 2 * z), 1e-30);
    const double larger = std::sqrt((s + std::abs(a)) / 2);
    m = a >= 0 ? larger : z / larger;
    n = a >= 0 ? z / larger : larger;
    angle = std::atan2(1, m);
  }

  double x, y, z, r2, a;
  double s;  ///< m^2 + n^2
  double m, n, angle;
};

/// Huber's field of the pressure alone, written so that nothing cancels on the axis.
Tensor normal_field(const Point& p, double nu) {
  const double n = p.n;
  const double outer = 1 + p.m * p.m;
  const double spread = (1 - 2 * nu) / 3 * (1 + n + n * n) / ((1 + n) * outer);
  const double level = (1 - nu) * p.m * p.m / outer;
  const double arc = (1 + nu) * p.m * p.angle;
  const double axial = -cube(n) / p.s;
  const double radial = spread - axial + n * (level + arc - 2);
  const double hoop = -spread - n * (2 * nu + level - arc);
  const double directed = p.r2 > 0 ? (radial - hoop) / p.r2 : 0;
  const double shear = -n * n * p.m / (p.s * outer);
  return {
      hoop + directed * p.x * p.x, hoop + directed * p.y * p.y, axial, directed * p.x * p.y, shear * p.y, shear * p.x};
}

/// yy and xy of a unit friction coefficient. They divide by r^4, so the point must be off the axis.
std::array<double, 2> sliding_in_plane(const Point& p, double nu) {
  const auto [x, y, z, r2, a, s, m, n, angle] = p;
  const double of_m = nu * (s - 2 * a) + z * z;
  const double of_n = -(1 - 2 * nu) * (s / 6 + a / 3) - (z * z + 3) / 2;
  const double common = m * of_m + z * n * of_n + 4 * z * (1 - 2 * nu) / 3;
  const double bend = (m * z * z + z * n) / s;
  const double turn_x = 0.5 - 2 * x * x / r2;
  const double turn_y = 0.5 - 2 * y * y / r2;
  const double yy = turn_y * (common + m * nu * r2) + y * y * bend + r2 * (3 * nu * m - (3 * nu + 1) * z * n) / 4;
  const double xy = turn_x * (common - z * n * r2 / 2) + x * x * bend + m * (nu * (r2 / 4 - 2 * x * x) + r2 / 2) +
                    z * n * (nu * r2 / 4 - y * y / 2 - 3 * x * x / 2);
  return {x * (yy / square(r2) - 0.75 * nu * angle), y * (xy / square(r2) + (nu / 4 - 0.5) * angle)};
}

Tensor sliding_field(const Point& p, double nu) {
  // Both are odd about the axis, so that a straight line from just beside it loses less than rounding would.
  const double least = 2e-3 * (1 + p.z);
  const double stretch = p.r2 > 0 ? std::max(1.0, least / std::sqrt(p.r2)) : infinity;
  std::array<double, 2> in_plane{};
  if (p.r2 > 0) in_plane = sliding_in_plane({stretch * p.x, stretch * p.y, p.z}, nu);
  const double yy = in_plane[0] / stretch;

  // By reciprocity, zz, yz and xz are xz, xy and xx under the pressure on an incompressible body.
  const Tensor dual = normal_field(p, 0.5);
  const double trace = (1 + nu) * p.x * (p.m / (1 + p.m * p.m) - p.angle);
  return {trace - yy - dual[5], yy, dual[5], in_plane[1] / stretch, dual[3], dual[0]};
}

}  // namespace

std::array<double, 6> HamiltonField::stress(double x, double y, double z) const {
  const Point point(x / radius, y / radius, z / radius);
  Tensor total = normal_field(point, poisson_ratio);
  const Tensor sliding = sliding_field(point, poisson_ratio);
  for (std::size_t k = 0; k < total.size(); ++k) total[k] = peak_pressure * (total[k] + friction * sliding[k]);
  return total;
}

}  // namespace tribofem::theory
