#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

namespace tribofem {

using Point3 = std::array<double, 3>;

/// Tetrahedra with straight edges, in meters.
struct SolidMesh {
  std::vector<Point3> points;
  std::vector<std::array<unsigned, 4>> cells;
  /// The triangles of each named face. Names are in lower case.
  std::map<std::string, std::vector<std::array<unsigned, 3>>> faces;
};

}  // namespace tribofem
