#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace tribofem {

/// A field's values at the points of a FieldPiece, in SI, with the components of a point side by side.
/// A vector has 3 components; a symmetric tensor has 6, in the order xx, yy, zz, xy, yz, xz.
struct Field {
  std::string name;
  int components = 1;
  std::vector<double> values;
};

/// One rank's share of a mesh of linear cells, with fields to look at. All ranks list the same fields, even with no
/// cell.
struct FieldPiece {
  std::vector<double> points;       ///< x, y, z in meters
  int corners_per_cell = 4;         ///< 4 for quadrilaterals, 8 for hexahedra
  std::vector<std::int64_t> cells;  ///< corners in VTK's order: around the bottom, then around the top
  std::vector<Field> fields;

  std::size_t point_count() const { return points.size() / 3; }
};

/// One rank's rows of a regular grid of points, with fields to look at. Neighboring pieces share a row.
/// All ranks list the same fields, even with no row.
struct GridPiece {
  /// As a Field, in single precision since grids are large. x runs fastest, then the piece's rows, then z.
  struct Field {
    std::string name;
    int components = 1;
    std::vector<float> values;
  };

  std::array<double, 3> origin{};  ///< in meters
  std::array<double, 3> spacing{};
  std::array<int, 3> points{};  ///< of the whole grid
  int first_row = 0;
  int end_row = 0;
  std::vector<Field> fields = {};
};

}  // namespace tribofem
