#pragma once

#include "app/problem.h"
#include "contact/model/bodies.h"

/// What the line contact and the point contact share: the choice of a method, and all that either takes.
namespace tribofem::contact_method {

/// After the problem's own.
std::vector<const Declarations*> with_declarations(std::vector<const Declarations*> own);

Job read(Case& input, const Contact& contact);

}  // namespace tribofem::contact_method
