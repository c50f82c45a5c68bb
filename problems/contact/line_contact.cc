#include "problems/contact/contact_inputs.h"
#include "problems/contact/contact_results.h"
#include "problems/contact/methods/contact_method.h"

namespace tribofem {
namespace {

Job read(Case& input) { return contact_method::read(input, contact_inputs::read_line(input)); }

const Registration registration(
    {"line contact", "Two elastic bodies that touch along a line, in plane strain.",
     contact_method::with_declarations({&contact_inputs::line_shapes, &contact_results::line_patch}), read});

}  // namespace
}  // namespace tribofem
