#pragma once

#include "input/height_map.h"

namespace tribofem {

/// The heights of a .vti image, or of a text file as make_height_map() takes it. Rank 0 reads for all.
HeightMap read_surface_file(MPI_Comm comm, const std::filesystem::path& file, double height_unit);

}  // namespace tribofem
