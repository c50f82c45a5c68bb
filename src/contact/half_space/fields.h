#pragma once

#include "contact/half_space_solver.h"
#include "core/field_piece.h"

namespace tribofem::half_space {

/// The points below the surface at which the stress is drawn.
struct SubsurfaceGrid {
  /// Along x and y, at most: cells are joined in pairs until they fit, and carry their mean pressure.
  CellCounts most_points{};
  int layers = 0;
  double depth = 0;
};

/// Reaches well below the largest stresses, and about as deep as the contact is wide.
double stressed_depth(const Solution& solution);

/// pressure, gap, and any flattening and traction at the cell centers, in the plane z = 0.
GridPiece draw_surface(const GridContact& surface);
void add_field(const Grid& grid, const std::string& name, const CellValues& values, GridPiece& surface);

/// The stresses in Body 1, at z >= 0, and in Body 2, at z <= 0. `take` gets one after the other.
void draw_bodies(const Solution& solution, const SubsurfaceGrid& points,
                 const std::function<void(const GridPiece&)>& take);

}  // namespace tribofem::half_space
