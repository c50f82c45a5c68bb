#pragma once

#include <array>
#include <optional>

#include "contact/friction/flash.h"
#include "contact/model/bodies.h"
#include "materials/oil_laws.h"
#include "materials/rough_gap.h"

/// Elastohydrodynamic contacts: an oil film between two elastic half-spaces.
namespace tribofem::ehl {

struct Oil {
  double viscosity = 0;  ///< dynamic, at ambient pressure
  PressureLaw thickening = unchanging;
  PressureLaw compression = unchanging;
  ShearLaw shear = newtonian_shear;  ///< without heat it is for the friction alone, and the film is Newtonian

  double pressure_coefficient() const { return thickening(0).slope; }
};

/// What the energy equation needs. A rise is above the temperature that oil and bodies have far upstream.
struct Heat {
  double temperature = 0;
  /// The logarithm of the viscosity over that without the rise.
  std::function<double(double pressure, double rise)> warming;
  double conductivity = 0;
  double heat_capacity = 0;  ///< of a unit volume at ambient pressure
  double expansion = 0;
  double shear_modulus = infinity;  ///< of the oil, where it is glassy
  std::array<friction::HeatedBody, 2> bodies;
};

/// Bumps that travel through the contact with their bodies.
struct MovingSurfaces {
  /// What each adds to the gap, over the place on its body. Either may be empty.
  std::array<PlaneFunction, 2> profiles;
  double length = 0;                    ///< of what is to pass, behind the origin of a body
  std::optional<double> duration = {};  ///< in place of the time that that takes
  int frames = 20;
};

struct Problem {
  Contact contact;
  std::array<double, 2> speeds{};  ///< of the surfaces along x; their mean is positive
  Oil oil;

  /// Where the oil starts and ends along x, and how far it reaches to each side. What is not given is flooded.
  std::optional<std::array<double, 2>> domain = {};
  std::optional<double> half_width = {};

  std::optional<double> tolerance = {};  ///< the relative error wanted in the central and the minimum film
  std::size_t most_cells = 5'000'000;

  std::optional<Heat> heat = {};
  /// They bend the bodies and carry load as the oil does. The film is then their mean gap. Flow factors do not act.
  std::optional<RoughGap> asperities = {};
  std::optional<MovingSurfaces> moving = {};

  /// Newton's method ends with a step of this size, relative to the film and the peak pressure.
  double last_step() const { return std::min(1e-3, tolerance.value_or(1)); }
  bool is_line() const { return contact.length.has_value(); }
  double mean_speed() const { return (speeds[0] + speeds[1]) / 2; }
  double sliding_speed() const { return std::abs(speeds[0] - speeds[1]); }
};

}  // namespace tribofem::ehl
