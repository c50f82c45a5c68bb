#include "problems/common/map_file.h"
#include "problems/contact/coating_results.h"
#include "problems/contact/contact_fatigue.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/methods/contact_mesh_method.h"
#include "problems/contact/methods/half_space_method.h"
#include "problems/contact/methods/hardness.h"

namespace tribofem {
namespace {

Declarations declared;
const Key& method = declared
                        .choice("Contact/Method", {"finite elements", "half-space"},
                                "The half-space method is quicker in three dimensions, and takes measured surfaces, "
                                "sliding, a hardness and several layers.")
                        .by_default("finite elements");

Job read(Case& input) {
  const Contact contact = contact_inputs::read_point(input);
  const auto duty = contact_fatigue::read(input);
  if (input.choice(method) == "half-space") return half_space_method::read(input, contact, duty);

  return contact_mesh_method::read(input, contact, duty);
}

const Registration registration({"point contact",
                                 "Two elastic bodies that touch in a point.",
                                 {&declared, &contact_inputs::point_shapes, &contact_inputs::declared,
                                  &contact_results::point_patch, &contact_results::declared, &contact_results::stresses,
                                  &contact_mesh_method::declared, &coating_results::declared,
                                  &contact_fatigue::declared, &half_space_method::surface_section,
                                  &half_space_method::declared, &hardness::declared, &map_file::declared},
                                 read});

}  // namespace
}  // namespace tribofem
