#pragma once

#include <filesystem>

#include "mesh/polygon_mesh.h"

namespace tribofem {

/// From the bytes of a .msh file, through the Gmsh API. `scratch` is an empty folder. Edges are named after their
/// physical groups, in lower case, or by number if a group has no name.
PolygonMesh read_gmsh(std::string bytes, const std::filesystem::path& scratch);

/// From the bytes of a .vtu file, through VTK. Line cells name edges by their number in an integer cell array.
PolygonMesh read_vtu(const std::string& bytes);

}  // namespace tribofem
