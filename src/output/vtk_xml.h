#pragma once

#include "core/field_piece.h"

namespace tribofem {

/// VTK's XML files: that of a rank's piece, and that of the whole, which takes the <Piece> elements of all ranks.
std::string to_vtu(const FieldPiece& piece);
std::string to_pvtu(const FieldPiece& piece, const std::string& pieces);
std::string to_vti(const GridPiece& piece);
std::string to_pvti(const GridPiece& piece, const std::string& pieces);

std::string extent_of(const GridPiece& piece, int first_row, int end_row);
std::string vtk_file(const std::string& type, const std::string& attributes, const std::string& content);

}  // namespace tribofem
