#pragma once

#include "core/grid_piece.h"
#include "output/field_series.h"

namespace tribofem {

/// Writes each rank's piece as a .vti file and the whole as a .pvti, which it lists in the series.
void write_grid(OutputFolder& folder, FieldSeries& series, const GridPiece& piece);

}  // namespace tribofem
