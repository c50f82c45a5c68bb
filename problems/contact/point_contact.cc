#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/methods/contact_method.h"

namespace tribofem {
namespace {

Job read(Case& input) { return contact_method::read(input, contact_inputs::read_point(input)); }

const Registration registration(
    {"point contact", "Two elastic bodies that touch in a point.",
     contact_method::with_declarations({&contact_inputs::point_shapes, &contact_results::point_patch}), read});

}  // namespace
}  // namespace tribofem
