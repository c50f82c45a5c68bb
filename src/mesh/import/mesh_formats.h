#pragma once

#include <filesystem>

#include "mesh/import/polygon_mesh.h"
#include "mesh/solid_mesh.h"

namespace tribofem {

/// By its ending.
bool is_mesh_file(const std::filesystem::path& file);

/// From the bytes of a .msh file, through the Gmsh API. `scratch` is an empty folder. Edges are named after their
/// physical groups, in lower case, or by number if a group has no name.
PolygonMesh read_gmsh(std::string bytes, const std::filesystem::path& scratch);
/// The same for tetrahedra, of which only the corners are kept, and their faces.
SolidMesh read_gmsh_solid(std::string bytes, const std::filesystem::path& scratch);

/// From the text of an I-DEAS universal file. Edges are named after the groups of line elements, or of nodes.
PolygonMesh read_unv(const std::string& text);

/// From the text of an Abaqus input file. Edges are named after the sets of line elements, the surfaces and the sets of
/// nodes that hold them. A part's own is called "instance.name", and also "name" unless that could mean another.
PolygonMesh read_abaqus(const std::string& text);

/// From the bytes of a .vtu file, through VTK. Line cells name edges by their number in an integer cell array.
PolygonMesh read_vtu(const std::string& bytes);

/// The same from a legacy .vtk file.
PolygonMesh read_legacy_vtk(const std::string& bytes);

}  // namespace tribofem
