#pragma once

#include "contact/machines/bearing_loads.h"
#include "problems/machine_elements/element_keys.h"

/// A rolling bearing whose inner geometry is known.
namespace tribofem::bearing_geometry {

extern Declarations declared;

struct Design {
  rolling::Bearing bearing;
  rolling::Loads loads;  ///< without the radial one
  std::optional<element_keys::Lubrication> lubrication;

  double equivalent_load(double radial) const;
};

/// Nothing unless the case gives that geometry.
std::optional<Design> read(Case& input, theory::RollingElement element);

/// The loads, the stiffness, and the worst contact with its film.
void report(const Design& design, double radial, std::optional<double> speed, Run& run);

}  // namespace tribofem::bearing_geometry
