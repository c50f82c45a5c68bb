#include "materials/oil_laws.h"

#include <cmath>

#include "core/errors.h"

namespace tribofem {

PressureLaw barus_viscosity(double pressure_coefficient) {
  return [=](double pressure) { return Sloped{pressure_coefficient * pressure, pressure_coefficient}; };
}

PressureLaw roelands_viscosity(double viscosity, double pressure_coefficient) {
  constexpr double reference = 1.96e8;
  const double s = std::log(viscosity) + 9.67;
  if (s <= 0) throw bad_input("Roelands's law needs a viscosity above 0.0632 mPa s.", "viscosity");
  return [s, z = reference * pressure_coefficient / s](double pressure) {
    const double power = std::pow(1 + pressure / reference, z);
    return Sloped{s * (power - 1), s * z * power / (reference + pressure)};
  };
}

// A film that may not cavitate can have any tension, and the law would reach zero. So it stops at one that no oil
// bears.
Sloped dowson_higginson_density(double pressure) {
  constexpr double reference = 5.9e8;
  constexpr double lowest = -1e8;
  if (pressure < lowest) return {dowson_higginson_density(lowest).value, 0};
  const double above = reference + 1.34 * pressure;
  const double below = reference + pressure;
  return {std::log(above / below), 1.34 / above - 1 / below};
}

PressureLaw thickening_of(const Rheology& oil) {
  return [oil, ambient = oil.viscosity({0, oil.temperature, 0})](double pressure) {
    const auto logarithm = [&](double at) { return std::log(oil.viscosity({at, oil.temperature, 0}) / ambient); };
    const double step = 1e-6 * std::abs(pressure) + 100;
    const double value = logarithm(pressure);
    return Sloped{value, (logarithm(pressure + step) - value) / step};
  };
}

ShearLaw shear_of(const Rheology& oil) {
  return [oil](double newtonian, double pressure) {
    const double rate = newtonian / oil.viscosity({pressure, oil.temperature, 0});
    return rate * oil.viscosity({pressure, oil.temperature, rate});
  };
}

ShearLaw eyring_shear(double stress) {
  return [=](double newtonian, double /*pressure*/) { return stress * std::asinh(newtonian / stress); };
}

ShearLaw limited_shear(ShearLaw unlimited, double ambient_limit, double rise_with_pressure) {
  return [=, unlimited = std::move(unlimited)](double newtonian, double pressure) {
    const double limit = ambient_limit + rise_with_pressure * pressure;
    return limit > 0 ? limit * std::tanh(unlimited(newtonian, pressure) / limit) : 0;
  };
}

}  // namespace tribofem
