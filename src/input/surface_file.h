#pragma once

#include "input/height_map.h"

namespace tribofem {

/// The heights of a .vti image, or of a text file as make_height_map() takes it. The map has all of x and y, but
/// heights only for the rank's share_of() the rows.
///
/// The ranks read a piece of the file each, of at least `least_piece` bytes. Where the pieces do not join up plainly,
/// the whole file is read instead, which also gives the right message for a faulty one.
HeightMap read_surface_file(MPI_Comm comm, const std::filesystem::path& file, double height_unit,
                            std::size_t least_piece = 1 << 20);

}  // namespace tribofem
