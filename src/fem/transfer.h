#pragma once

#include "fem/element_space.h"

namespace tribofem {

/// A function on one cell, in a form that can follow the cell to its children and to another rank.
struct CellSample {
  Patch patch;
  int degree;
  std::array<float, max_cell_nodes> values;  ///< single precision serves a first guess
};

std::vector<CellSample> sample_cells(const ElementSpace& space, const Nodal& function);

/// The function of the space that matches the samples at its nodes. Each cell's center lies in its sample's patch.
Nodal interpolate(const ElementSpace& space, const std::vector<CellSample>& samples);

/// The same between two degrees on the same cells.
Nodal change_degree(const ElementSpace& from, const Nodal& function, const ElementSpace& to);

}  // namespace tribofem
