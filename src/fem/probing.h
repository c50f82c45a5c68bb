#pragma once

#include "core/field_piece.h"
#include "fem/element_space.h"

namespace tribofem {

struct Peak {
  double value;
  Vec2 place;
};

/// A function's largest value over all ranks, sought between the nodes too.
Peak peak_of(const ElementSpace& space, const Nodal& function);
inline double largest_value(const ElementSpace& space, const Nodal& function) { return peak_of(space, function).value; }

/// For each cell, the rms of a function's parts along the highest Legendre polynomials: how much it ripples there.
std::vector<double> highest_modes(const ElementSpace& space, const Nodal& function);

/// Those at which two parts of the boundary meet.
NodeMask corner_nodes(const ElementSpace& space);

/// Calls visit(index of the point, cell, reference) for each of the rank's cells that holds one of the points.
void locate(const ElementSpace& space, const std::vector<Vec2>& points,
            const std::function<void(std::size_t, int, Vec2)>& visit);

/// A function's values at the points, on all ranks; NaN outside the mesh.
std::vector<double> values_at(const ElementSpace& space, const Nodal& function, const std::vector<Vec2>& points);

/// Those of all ranks' own nodes in turn, on all ranks.
std::vector<Vec2> all_node_positions(const ElementSpace& space);

/// A function of another mesh over the same film, at the nodes of this one.
Nodal carried_over(const ElementSpace& from, const Nodal& function, const ElementSpace& to);

/// A hair inside the cell, so that what jumps along its sides is taken from within.
inline Vec2 just_inside(Vec2 reference) { return Vec2{0.5, 0.5} + (1 - 1e-7) * (reference - Vec2{0.5, 0.5}); }

/// Draws the rank's cells as linear quadrilaterals, fine enough to look smooth. Cells share no points, so that
/// fields may jump. For each point, `append` adds its values to the piece's fields.
using AppendFields = std::function<void(int cell, Vec2 reference, std::vector<Field>& fields)>;
FieldPiece draw_cells(const ElementSpace& space, std::vector<Field> empty_fields, const AppendFields& append,
                      int intervals_across = 160);

}  // namespace tribofem
