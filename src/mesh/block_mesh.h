#pragma once

#include "mesh/generators.h"

namespace tribofem {

/// A fixed mesh, as the coarse mesh that every rank holds and the times to split all of its cells.
struct FixedMesh {
  CoarseMesh coarse;
  int splits = 0;
};

/// The grid with each cell split so often. If the grid itself has more than `most_blocks` cells, as where their counts
/// cannot be halved, runs of them become blocks. The lines must be even between the ends and the `breaks` along
/// u and v, which are lines too.
FixedMesh fixed_mesh(Grid grid, int splits, const std::array<std::vector<double>, 2>& breaks = {},
                     std::size_t most_blocks = 16384);

}  // namespace tribofem
