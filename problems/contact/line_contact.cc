#include "problems/contact/coating_results.h"
#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/methods/contact_mesh_method.h"

namespace tribofem {
namespace {

Job read(Case& input) {
  const Contact contact = contact_inputs::read_line(input);
  return contact_mesh_method::read(input, contact, contact_fatigue::read(input));
}

const Registration registration({"line contact",
                                 "Two elastic bodies that touch along a line, in plane strain.",
                                 {&contact_inputs::line_shapes, &contact_inputs::declared, &contact_results::line_patch,
                                  &contact_results::declared, &contact_results::stresses,
                                  &contact_mesh_method::declared, &coating_results::declared,
                                  &contact_fatigue::declared},
                                 read});

}  // namespace
}  // namespace tribofem
