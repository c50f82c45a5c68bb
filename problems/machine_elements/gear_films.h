#pragma once

#include "contact/machines/gear_mesh.h"
#include "problems/machine_elements/element_keys.h"

/// Friction, heat and oil along a gear pair's path of contact.
namespace tribofem::gear_films {

extern Declarations declared;

struct Rubbing {
  std::optional<element_keys::Lubrication> lubrication;
  std::optional<double> coefficient;  ///< in place of the film's
  std::optional<std::array<friction::HeatedBody, 2>> bodies;
};

Rubbing read(Case& input, const gears::Pair& pair);

/// Solves the films, which the ranks share, and reports them with the loss and the flash. `power` is what the pinion
/// passes on.
void report(const Rubbing& rubbing, const gears::Mesh& mesh, double power, Run& run);

}  // namespace tribofem::gear_films
