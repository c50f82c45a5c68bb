#pragma once

#include "core/constants.h"

namespace tribofem {

/// A kind of physical quantity. One that a single problem needs can be declared beside that problem.
struct Dimension {
  const char* name;
  const char* unit;  ///< SI, as UDUNITS spells it

  /// The terminal shows value * factor + offset in this unit. With none it gives `unit` a prefix such as k or M.
  const char* shown_unit = nullptr;
  double factor = 1;
  double offset = 0;
  /// The sizes that machines have. An input outside them, other than 0, earns a warning.
  double least_usual = 0;
  double most_usual = infinity;

  constexpr Dimension usually(double least, double most) const {
    return {name, unit, shown_unit, factor, offset, least, most};
  }
};

namespace si {
inline constexpr Dimension number{"pure number", "1", ""};
inline constexpr Dimension length = Dimension{"length", "m"}.usually(1e-5, 20);
inline constexpr Dimension area = Dimension{"area", "m^2", "mm^2", 1e6}.usually(1e-10, 100);
inline constexpr Dimension volume{"volume", "m^3", "mm^3", 1e9};
inline constexpr Dimension time = Dimension{"time", "s", "s"}.usually(1e-4, 1e10);
inline constexpr Dimension angle = Dimension{"angle", "rad", "deg", 180 / pi}.usually(0, 2 * pi);
inline constexpr Dimension rotation = Dimension{"rotation", "rad", "rev", 0.5 / pi}.usually(0.01, 1e13);
inline constexpr Dimension speed = Dimension{"speed", "m/s", "m/s"}.usually(1e-6, 500);
inline constexpr Dimension angular_speed = Dimension{"rotational speed", "rad/s", "rpm", 30 / pi}.usually(1e-4, 1e5);
inline constexpr Dimension angular_acceleration{"angular acceleration", "rad/s^2", "rad/s^2"};
inline constexpr Dimension force = Dimension{"force", "N"}.usually(1e-4, 1e9);
inline constexpr Dimension torque = Dimension{"torque", "N m"}.usually(1e-7, 1e8);
inline constexpr Dimension energy{"energy", "J"};
inline constexpr Dimension power{"power", "W"};
inline constexpr Dimension pressure = Dimension{"pressure", "Pa"}.usually(100, 1e9);
inline constexpr Dimension stiffness = Dimension{"force per length", "N/m"}.usually(1, 1e11);
inline constexpr Dimension damping{"damping", "N s/m"};
inline constexpr Dimension mass = Dimension{"mass", "kg", "kg"}.usually(1e-6, 1e7);
inline constexpr Dimension inertia = Dimension{"moment of inertia", "kg m^2", "kg m^2"}.usually(1e-10, 1e7);
inline constexpr Dimension density = Dimension{"density", "kg/m^3", "kg/m^3"}.usually(400, 25000);
inline constexpr Dimension viscosity = Dimension{"dynamic viscosity", "Pa s"}.usually(1e-6, 100);
inline constexpr Dimension kinematic_viscosity =
    Dimension{"kinematic viscosity", "m^2/s", "cSt", 1e6}.usually(1e-7, 0.1);
inline constexpr Dimension flow{"volume flow", "m^3/s", "L/min", 6e4};
inline constexpr Dimension temperature = Dimension{"temperature", "K", "degC", 1, -zero_celsius}.usually(200, 800);
inline constexpr Dimension temperature_rise{"temperature difference", "K", "K"};
inline constexpr Dimension specific_heat = Dimension{"specific heat", "J/(kg K)", "J/(kg K)"}.usually(100, 6000);
inline constexpr Dimension thermal_conductivity = Dimension{"thermal conductivity", "W/(m K)"}.usually(0.1, 2500);
inline constexpr Dimension heat_transfer = Dimension{"heat transfer coefficient", "W/(m^2 K)"}.usually(0.5, 2e5);
inline constexpr Dimension wear_coefficient =
    Dimension{"worn volume per friction work", "m^3/(N m)", "m^3/(N m)"}.usually(1e-21, 1e-9);
}  // namespace si

}  // namespace tribofem
