#pragma once

#include <string>
#include <vector>

#include "mesh/coarse_mesh.h"

namespace tribofem {

/// A plane mesh as a file holds it: triangles and quadrilaterals of first or second order, in either orientation.
struct PolygonMesh {
  struct NamedEdge {
    std::size_t from;
    std::size_t to;
    std::string name;
  };

  std::vector<std::array<double, 3>> points;
  /// Corners, then any middles of the sides in the same order, then any center: 3, 6, 4, 8 or 9 points.
  std::vector<std::vector<std::size_t>> cells;
  std::vector<NamedEdge> edges;
};

/// Quadrilaterals over the same region, scaled to meters. If there are triangles, every cell is cut at the middles of
/// its sides. Boundary parts carry the names of their edges. Throws bad input on a broken mesh.
CoarseMesh to_quadrilaterals(PolygonMesh polygons, double unit);

}  // namespace tribofem
