#pragma once

#include "lubrication/film_state.h"

namespace tribofem {

/// The film of one sector, repeated around the origin.
FieldPiece draw_ring(const FilmState& pad, int pads);

/// A film whose x runs along the axis and whose y runs around it from `first_angle`, wrapped around the z axis.
FieldPiece draw_cylinder(const FilmState& film, double radius, double first_angle);

}  // namespace tribofem
