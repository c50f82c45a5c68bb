#pragma once

#include "contact/friction/flash.h"

/// Coulomb's friction as an effect in a half-space contact, whose `friction` is the coefficient. Each gives the surface
/// its traction, and lets unlike bodies change the pressure.
///
/// A force that friction cannot bear is bad input with the cause "tangential force".
namespace tribofem::friction {

/// Body 1 is pressed on, and then pushed along +x.
struct PartialSlip {
  double amplitude = 0;
  bool is_force = true;  ///< or else a shift
  bool is_cyclic = false;
};

/// The figures are "tangential_force", "tangential_shift", "tangential_stiffness", "stick_area_fraction" and
/// "dissipated_energy", and the fields "stick" and "slip_distance". The solution's loop is the way there.
half_space::Effect effect_of(const PartialSlip& slip);

/// Body 1 rolls along +x, steadily.
struct Rolling {
  Vec2 creepage;
  double spin = 0;
  std::optional<double> force = {};  ///< on Body 1 along x, in place of that creepage
  std::optional<double> speed = {};
  std::optional<Flash> flash = {};  ///< needs the speed
};

/// The figures are "tangential_force", "force_x", "force_y", "spin_moment", "stick_area_fraction", "friction_work" and,
/// where they apply, "creepage_x" and "friction_power". The fields are "stick", "slip" and "friction_work_density".
half_space::Effect effect_of(const Rolling& rolling);

/// The surfaces pass through the contact along x, so differently that they slide all over.
struct Sliding {
  std::array<double, 2> speeds{};
  std::optional<Flash> flash = {};
};

/// The figures are "tangential_force" and "friction_power".
half_space::Effect effect_of(const Sliding& sliding);

/// About the shift at which a contact starts to slide all over.
double shift_to_slide(const half_space::Problem& problem, const half_space::Patch& patch);

}  // namespace tribofem::friction
