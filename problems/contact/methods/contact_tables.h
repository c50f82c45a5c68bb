#pragma once

#include "app/problem.h"
#include "contact/mesh_contact.h"

/// The CSV files of a contact that finite elements solved.
namespace tribofem::contact_tables {

/// surface_pressure.csv, axis_stress.csv, and interface_stress.csv if there is a coating.
void write(const MeshContact& solved, const Run& run);

}  // namespace tribofem::contact_tables
