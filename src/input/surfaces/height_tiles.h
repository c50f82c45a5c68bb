#pragma once

#include "input/surfaces/height_map.h"

namespace tribofem {

enum class Tiles {
  one_whole,  ///< rank 0's is the map
  of_text,    ///< each point comes once; those of a matrix lie above each other in the order of the ranks
  of_image    ///< neighbors may share a row
};

/// The map that the tiles of the first ranks make up, with heights for the rank's share_of() the rows.
/// Throws bad input on all ranks if the tiles do not fit together, or do not pass for a map together.
HeightMap join_tiles(MPI_Comm comm, std::optional<HeightMap> tile, Tiles kind);

}  // namespace tribofem
