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
};

namespace si {
inline constexpr Dimension number{"pure number", "1", ""};
inline constexpr Dimension length{"length", "m"};
inline constexpr Dimension area{"area", "m^2", "mm^2", 1e6};
inline constexpr Dimension volume{"volume", "m^3", "mm^3", 1e9};
inline constexpr Dimension time{"time", "s", "s"};
inline constexpr Dimension angle{"angle", "rad", "deg", 180 / pi};
inline constexpr Dimension rotation{"rotation", "rad", "rev", 0.5 / pi};
inline constexpr Dimension speed{"speed", "m/s", "m/s"};
inline constexpr Dimension angular_speed{"rotational speed", "rad/s", "rpm", 30 / pi};
inline constexpr Dimension angular_acceleration{"angular acceleration", "rad/s^2", "rad/s^2"};
inline constexpr Dimension force{"force", "N"};
inline constexpr Dimension torque{"torque", "N m"};
inline constexpr Dimension energy{"energy", "J"};
inline constexpr Dimension power{"power", "W"};
inline constexpr Dimension pressure{"pressure", "Pa"};
inline constexpr Dimension stiffness{"force per length", "N/m"};
inline constexpr Dimension damping{"damping", "N s/m"};
inline constexpr Dimension inertia{"moment of inertia", "kg m^2", "kg m^2"};
inline constexpr Dimension density{"density", "kg/m^3", "kg/m^3"};
inline constexpr Dimension viscosity{"dynamic viscosity", "Pa s"};
inline constexpr Dimension kinematic_viscosity{"kinematic viscosity", "m^2/s", "cSt", 1e6};
inline constexpr Dimension flow{"volume flow", "m^3/s", "L/min", 6e4};
inline constexpr Dimension temperature{"temperature", "K", "degC", 1, -zero_celsius};
inline constexpr Dimension temperature_rise{"temperature difference", "K", "K"};
inline constexpr Dimension specific_heat{"specific heat", "J/(kg K)", "J/(kg K)"};
inline constexpr Dimension wear_coefficient{"worn volume per friction work", "m^3/(N m)", "m^3/(N m)"};
}  // namespace si

}  // namespace tribofem
