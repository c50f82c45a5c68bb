#pragma once

#include <variant>

#include "clutch/wear/grooves.h"
#include "lubrication/lubricant/lubricant.h"
#include "lubrication/walls.h"

namespace tribofem {

/// A lining in oil. It turns with the motor, and the plate slides over it toward a larger theta. Its grooves are deep,
/// and they and its rims are full of oil at ambient pressure.
struct WetFace {
  std::variant<GroovedRing, CoarseMesh> outline;
  PlaneFunction gap = {};  ///< none for a flat face
  int sectors = 1;         ///< in which both repeat, as sectors_of() finds them

  /// With a heating, the film has the temperature of the plate's face. With a density, it feels its centrifugal force.
  Lubricant oil = {};
  std::shared_ptr<const RoughGap> roughness = {};  ///< whose asperities can touch
  double seepage = 0;                              ///< the lining's permeability times its thickness
  double initial_height = 0;                       ///< the least film of the open pack, beyond which it cannot open

  /// Of all lands.
  double area() const;
  double viscosity_at(double temperature) const {
    return oil.heating ? oil.heating->viscosity_at(temperature) : oil.viscosity;
  }
};

/// The most equal sectors of a face. Throws bad input, caused by "gap", where that has no value.
int sectors_of(const WetFace& face);

}  // namespace tribofem
