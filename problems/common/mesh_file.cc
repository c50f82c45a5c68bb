#include "problems/common/mesh_file.h"

#include "core/text.h"
#include "mesh/import/seams.h"
#include "mesh/mesh_import.h"

namespace tribofem::mesh_file {

Declarations declared;

namespace {

const Key& file =
    declared.file("Mesh/File", "A plane mesh (.msh, .vtu, .vtk, .inp or .unv) whose outline replaces the built-in one.")
        .example("outline.msh");
const Key& unit = declared.unit("Mesh/Unit", si::length, "The unit of the mesh file's coordinates.").example("mm");

}  // namespace

std::optional<CoarseMesh> read(Case& input) {
  if (!input.has(file)) return std::nullopt;
  const auto path = input.file(file);
  const double meters = input.unit(unit);
  CoarseMesh mesh = input.about(file, [&] { return import_mesh(input.comm(), path, meters); });
  if (const double size = norm(mesh.bounds().size()); size < 5e-4 || size > 15)
    input.doubt_unit(unit, "the outline " + with_unit(size, si::length) + " across");
  if (const auto place = find_seam(mesh, 2e-3))
    input.warn("the mesh has a narrow gap near (" + to_text(place->x / meters) + ", " + to_text(place->y / meters) +
               "), whose sides are solved as edges. If it is no groove, mesh the surfaces together.");
  return mesh;
}

}  // namespace tribofem::mesh_file
