#pragma once

#include "app/problem.h"
#include "problems/contact/contact_fatigue.h"

/// Contact/Method = half-space of the point contact.
namespace tribofem::half_space_method {

/// A problem lists this and half_space_surface::declared.
extern Declarations declared;

Job read(Case& input, const Contact& contact, const std::optional<contact_fatigue::Duty>& duty);

}  // namespace tribofem::half_space_method
