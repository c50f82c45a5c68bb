#pragma once

#include <mpi.h>

#include <filesystem>

#include "mesh/coarse_mesh.h"
#include "mesh/solid_mesh.h"

namespace tribofem {

/// A plane mesh from a file of Gmsh (.msh), VTK (.vtu, .vtk), Abaqus (.inp) or I-DEAS (.unv), whose lengths are in
/// `unit` meters. Rank 0 reads for all.
/// Throws bad input on a file that is missing or broken.
CoarseMesh import_mesh(MPI_Comm comm, const std::filesystem::path& file, double unit);

/// The same for tetrahedra from Gmsh, with their physical surfaces.
SolidMesh import_solid(MPI_Comm comm, const std::filesystem::path& file, double unit);

}  // namespace tribofem
