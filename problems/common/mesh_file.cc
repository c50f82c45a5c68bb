#include "common/mesh_file.h"

#include "mesh/mesh_import.h"

namespace tribofem::mesh_file {

Declarations declared;

namespace {

const Key& file =
    declared.file("Mesh/File", "A plane mesh (Gmsh .msh, or .vtu) whose outline replaces the built-in one.")
        .example("outline.msh");
const Key& unit = declared.unit("Mesh/Unit", si::length, "The unit of the mesh file's coordinates.").example("mm");

}  // namespace

std::optional<CoarseMesh> read(Case& input) {
  if (!input.has(file)) return std::nullopt;
  const auto path = input.file(file);
  const double meters = input.unit(unit);
  return input.about(file, [&] { return import_mesh(input.comm(), path, meters); });
}

}  // namespace tribofem::mesh_file
