#pragma once

#include "problems/contact/contact_fatigue.h"

/// Contact by finite elements: the Mesh section, the results for coatings, and the job.
namespace tribofem::contact_mesh_method {

extern Declarations declared;

Job read(Case& input, const Contact& contact, const std::optional<contact_fatigue::Duty>& duty);

}  // namespace tribofem::contact_mesh_method
