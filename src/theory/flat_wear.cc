#include "theory/flat_wear.h"

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>

#include "core/constants.h"

namespace tribofem::theory {

double FlatWear::pressure(double radius, double rotation) const {
  if (initial_approach < 0) {  // nothing happens until the plate arrives
    const double since = approach_rate > 0 ? rotation + initial_approach / approach_rate : 0;
    return FlatWear{wear_factor, stiffness, 0, approach_rate}.pressure(radius, std::max(since, 0.0));
  }
  const double decay = wear_factor * stiffness * radius * rotation;
  const double kept = decay > 0 ? -std::expm1(-decay) / decay : 1;
  return stiffness * std::max(0.0, approach_rate * rotation * kept + initial_approach * std::exp(-decay));
}

double FlatWear::moment(int power, double inner_radius, double outer_radius, double rotation) const {
  const auto ring = [&](double r) { return 2 * pi * std::pow(r, power + 1) * pressure(r, rotation); };
  return boost::math::quadrature::gauss_kronrod<double, 31>::integrate(ring, inner_radius, outer_radius, 12, 1e-11);
}

}  // namespace tribofem::theory
