#pragma once

#include <optional>

#include "mesh/generators.h"

/// Where a film's height jumps, as at a step or the wall of a pocket.
namespace tribofem {

struct JumpScan {
  std::vector<double> straight;  ///< the x of lines along y
  bool has_others = false;
};

/// By scans along x.
JumpScan scan_for_jumps(const PlaneFunction& height, const Box& box);

/// A finer grid as `make` turns it into a mesh, with sides of its cells along the height's curved or slanted jumps. A
/// jump within a cell would leave every result an error of first order. Nothing if the jumps are too many or too
/// ragged.
std::optional<CoarseMesh> mesh_along_jumps(const PlaneFunction& height, const Grid& grid,
                                           const std::function<CoarseMesh(const Grid&)>& make);

}  // namespace tribofem
