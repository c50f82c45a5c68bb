#pragma once

#include "contact/lubricated/problem.h"

namespace tribofem::test {

/// Steel of 10 mm in radius on a steel flat, in an oil of 0.04 Pa s and 22 /GPa, at Moes's M and L. With L = 0 the
/// viscosity is constant, and the speed that of L = 5.
inline ehl::Problem oiled(double m, double l, bool line) {
  const Material steel{210e9, 0.3};
  ehl::Problem problem{{{Body{steel, 100, line ? 0.0 : 100}, Body{steel}}}, {}, {0.04}};
  const double modulus = 2 * problem.contact.modulus();
  const double u = std::pow((l > 0 ? l : 5) / (22e-9 * modulus), 4);
  problem.speeds.fill(u * modulus * 0.01 / (2 * 0.04));
  problem.contact.load = m * modulus * (line ? 0.01 * std::sqrt(u) : 1e-4 * std::pow(u, 0.75));
  if (line) problem.contact.length = 1;
  if (l > 0) problem.oil.thickening = roelands_viscosity(0.04, 22e-9);
  problem.oil.compression = dowson_higginson_density;
  return problem;
}

inline ehl::Problem oiled_roller(double m, double l) { return oiled(m, l, true); }
inline ehl::Problem oiled_ball(double m, double l) { return oiled(m, l, false); }

}  // namespace tribofem::test
