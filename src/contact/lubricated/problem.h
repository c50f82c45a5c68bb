#pragma once

#include <array>
#include <optional>

#include "contact/model/bodies.h"
#include "materials/oil_laws.h"

/// Elastohydrodynamic contacts: a steady, isothermal oil film between two elastic half-spaces.
namespace tribofem::ehl {

struct Oil {
  double viscosity = 0;  ///< dynamic, at ambient pressure
  PressureLaw thickening = unchanging;
  PressureLaw compression = unchanging;
  ShearLaw shear = newtonian_shear;  ///< for the friction alone: the film is that of a Newtonian oil

  double pressure_coefficient() const { return thickening(0).slope; }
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

  /// Newton's method ends with a step of this size, relative to the film and the peak pressure.
  double last_step() const { return std::min(1e-3, tolerance.value_or(1)); }
  bool is_line() const { return contact.length.has_value(); }
  double mean_speed() const { return (speeds[0] + speeds[1]) / 2; }
};

}  // namespace tribofem::ehl
