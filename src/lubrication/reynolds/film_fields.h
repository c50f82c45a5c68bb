#pragma once

#include "core/field_piece.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

/// Pressure, film thickness, flow and shear stress on the rank's cells, in the plane; fill fraction and asperity
/// pressure too, where the film has them.
FieldPiece draw_film(const FilmSolver& film, int intervals_across = 160);

/// The film of one sector, repeated around the origin.
FieldPiece draw_ring(const FilmSolver& pad, int pads);

/// A film whose x runs along the axis and whose y runs around it from `first_angle`, wrapped around the z axis.
FieldPiece draw_cylinder(const FilmSolver& film, double radius, double first_angle);

}  // namespace tribofem
