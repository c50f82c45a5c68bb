#pragma once

#include "contact/mesh_contact.h"
#include "problems/contact/contact_fatigue.h"

/// Contact by finite elements: the Mesh section, the results for coatings, and the job.
namespace tribofem::contact_mesh_method {

extern Declarations declared;

Job read(Case& input, const Contact& contact, const std::optional<contact_fatigue::Duty>& duty);

/// surface_pressure.csv, axis_stress.csv, and interface_stress.csv if there is a coating.
void write_tables(const MeshContact& solved, const Run& run);

}  // namespace tribofem::contact_mesh_method
