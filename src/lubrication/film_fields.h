#pragma once

#include "core/field_piece.h"
#include "lubrication/film_solver.h"

namespace tribofem {

/// Pressure, film thickness, flow and shear stress on the rank's cells, in the plane.
FieldPiece draw_film(const FilmSolver& film);

}  // namespace tribofem
