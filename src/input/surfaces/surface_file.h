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

enum class Tiles {
  one_whole,  ///< rank 0's is the map
  of_text,    ///< each point comes once; those of a matrix lie above each other in the order of the ranks
  of_image    ///< neighbors may share a row
};

/// The map that the tiles of the first ranks make up, with heights for the rank's share_of() the rows.
/// Throws bad input on all ranks if the tiles do not fit together, or do not pass for a map together.
HeightMap join_tiles(MPI_Comm comm, std::optional<HeightMap> tile, Tiles kind);

}  // namespace tribofem
