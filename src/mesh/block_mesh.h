#pragma once

#include "mesh/generators.h"

namespace tribofem {

/// A fixed mesh, as the coarse mesh that every rank holds and the times to split all of its cells.
struct FixedMesh {
  CoarseMesh coarse;
  int splits = 0;
};

inline constexpr std::size_t usual_most_blocks = 16384;

/// The grid with each cell split so often. If the grid itself has more than `most_blocks` cells, as where their counts
/// cannot be halved, runs of them become blocks, within which the lines are even. No block crosses the `breaks` along u
/// and v, which rise and are lines of the grid.
FixedMesh fixed_mesh(Grid grid, int splits, const std::array<std::vector<double>, 2>& breaks = {},
                     std::size_t most_blocks = usual_most_blocks);

}  // namespace tribofem
