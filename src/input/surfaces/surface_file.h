#pragma once

#include "input/surfaces/height_map.h"

namespace tribofem {

/// A surface in any format, as parse_scan() gives it. The map has all of x and y, but heights only for the rank's
/// share_of() the rows.
///
/// Of a bare table or a .vti image the ranks read a piece each, of at least `least_piece` bytes. Where the pieces do
/// not join up plainly, the whole file is read instead, which also gives the right message for a faulty one.
HeightMap read_surface_file(MPI_Comm comm, const std::filesystem::path& file, const ScanChoices& choices = {},
                            std::size_t least_piece = 1 << 20);

}  // namespace tribofem
