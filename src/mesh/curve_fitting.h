#pragma once

#include <functional>
#include <optional>

#include "mesh/coarse_mesh.h"

namespace tribofem {

/// The shares of the way, from 0 to 1, at which a path through the plane crosses some curves.
using Crossings = std::function<std::vector<double>(const std::function<Vec2(double)>& path)>;

struct FittedMesh {
  CoarseMesh mesh;
  std::size_t cut_cells = 0;     ///< of the mesh before: those that a curve passes through
  std::size_t missed_cells = 0;  ///< those of them that it bends too sharply in, or passes more than once
};

/// Splits each cell in four, so that the curves run along the sides of the new cells.
///
/// A side is split where a curve crosses it, and else in its middle. The cell's center moves onto the curve. Where that
/// cuts off a corner, the corner's quadrilateral has a straight angle, and is split into five sound ones.
FittedMesh fit_to_curves(const CoarseMesh& mesh, const Crossings& crossings);

}  // namespace tribofem
