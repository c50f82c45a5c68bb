#pragma once

#include <optional>

#include "app/problem.h"
#include "mesh/coarse_mesh.h"

/// The keys of a plane mesh from a file.
namespace tribofem::mesh_file {

extern Declarations declared;

/// In meters; nothing if the case names no file.
std::optional<CoarseMesh> read(Case& input);

}  // namespace tribofem::mesh_file
