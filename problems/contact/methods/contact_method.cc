#include "problems/contact/methods/contact_method.h"

#include "problems/contact/coating_results.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/friction/flash_keys.h"
#include "problems/contact/friction/stick_and_slip.h"
#include "problems/contact/methods/contact_mesh_method.h"
#include "problems/contact/methods/half_space_method.h"
#include "problems/contact/methods/hardness.h"
#include "problems/contact/methods/periodic_surface.h"

namespace tribofem::contact_method {
namespace {

Declarations declared;
const Key& method = declared
                        .choice("Contact/Method", {"finite elements", "half-space"},
                                "The half-space method is quicker in three dimensions, and takes rough surfaces, "
                                "friction and its heat, a hardness and several layers.")
                        .by_default("finite elements");

}  // namespace

std::vector<const Declarations*> with_declarations(std::vector<const Declarations*> own) {
  own.insert(own.begin(), &declared);
  own.insert(own.end(),
             {&contact_inputs::declared, &contact_results::declared, &contact_results::stresses,
              &contact_mesh_method::declared, &coating_results::declared, &contact_fatigue::declared,
              &half_space_method::surface_section, &periodic_surface::random_section, &half_space_method::declared,
              &periodic_surface::declared, &stick_and_slip::push, &stick_and_slip::declared, &flash_keys::of_bodies,
              &flash_keys::declared, &hardness::declared, &hardness::results, &map_file::declared});
  return own;
}

Job read(Case& input, const Contact& contact) {
  const auto duty = contact_fatigue::read(input);
  if (input.choice(method) == "half-space")
    return half_space_method::read(input, contact, duty, stick_and_slip::read, periodic_surface::is_wanted(input));

  for (const Declarations* group : {&stick_and_slip::push, &stick_and_slip::declared, &periodic_surface::declared,
                                    &periodic_surface::random_section})
    for (const Key& key : group->keys())
      if (input.has(key)) throw input.refusal(key, "this needs " + method.path + " = half-space.");
  return contact_mesh_method::read(input, contact, duty);
}

}  // namespace tribofem::contact_method
