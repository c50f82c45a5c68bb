#pragma once

#include <vector>

namespace tribofem {

/// The linear problem of a contact whose patch is known. Vectors have the rank's own unknowns.
struct Pressing {
  std::vector<int> held;       ///< by the far boundary or a mirror plane
  std::vector<int> closed;     ///< openings, which all move with the approach
  std::vector<double> values;  ///< of the held unknowns, of the closed ones at no approach, and zero elsewhere
  double force;                ///< on the closed openings of all ranks
};

struct Deformation {
  std::vector<double> displacements;
  std::vector<double> forces;
  double approach = 0;
};

}  // namespace tribofem
