#pragma once

#include <optional>

#include "mesh/coarse_mesh.h"

/// Where the cells of an imported mesh come together without being joined.
namespace tribofem {

/// A point at which two cells cover each other.
std::optional<Vec2> find_overlap(const CoarseMesh& mesh);

/// A point of a seam: a stretch of the boundary that has other cells within `width` in front of it, relative to the
/// mesh's size. Within one piece, the tip of a notch is too short to count.
std::optional<Vec2> find_seam(const CoarseMesh& mesh, double width);

/// How many pieces the mesh is in. Cells that share only a corner are not joined.
int count_pieces(const CoarseMesh& mesh);

}  // namespace tribofem
