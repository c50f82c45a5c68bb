#pragma once

#include <array>
#include <string>
#include <vector>

namespace tribofem {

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
