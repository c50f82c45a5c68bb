#pragma once

#include <functional>

#include "materials/rheology.h"

namespace tribofem {

/// A value at some pressure, and its derivative by the pressure.
struct Sloped {
  double value = 0;
  double slope = 0;
};

/// The logarithm of a property over its value at ambient pressure.
using PressureLaw = std::function<Sloped(double pressure)>;

inline Sloped unchanging(double /*pressure*/) { return {}; }

/// Barus: eta = eta0 exp(alpha p).
PressureLaw barus_viscosity(double pressure_coefficient);

/// Roelands: eta = eta0 exp(S ((1 + p / p_r)^z - 1)), with S = ln(eta0 / Pa s) + 9.67 and p_r = 196 MPa. The index z
/// gives it Barus's slope at ambient pressure. Throws bad input, with the cause "viscosity", unless S is positive.
PressureLaw roelands_viscosity(double viscosity, double pressure_coefficient);

/// Dowson and Higginson: rho / rho0 = (590 MPa + 1.34 p) / (590 MPa + p).
Sloped dowson_higginson_density(double pressure);

/// The shear stress, from the one that a Newtonian oil would have at that rate of shear. Both are positive.
using ShearLaw = std::function<double(double newtonian, double pressure)>;

inline double newtonian_shear(double newtonian, double /*pressure*/) { return newtonian; }

/// Eyring: tau = tau0 asinh(eta rate / tau0).
ShearLaw eyring_shear(double stress);

/// Gecim and Winer: tau = limit tanh(tau' / limit), for the stress tau' of another law. The limit is linear in p.
ShearLaw limited_shear(ShearLaw unlimited, double ambient_limit, double rise_with_pressure);

/// Any law in those two forms, at its own temperature.
PressureLaw thickening_of(const Rheology& oil);
ShearLaw shear_of(const Rheology& oil);

}  // namespace tribofem
