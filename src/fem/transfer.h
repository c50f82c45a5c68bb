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

/// A function's values on a lattice in each coarse cell, the same on all ranks: a first guess for any later mesh.
std::vector<double> sketch(const ElementSpace& space, const Nodal& function);
Nodal from_sketch(const ElementSpace& space, const std::vector<double>& values);

/// Cell by cell, from a function's values at the Gauss points to those at the nodes, and back. It may jump between
/// cells.
std::vector<double> to_cell_nodes(const ElementSpace& space, const std::vector<double>& at_gauss_points);
std::vector<double> from_cell_nodes(const ElementSpace& space, const std::vector<double>& at_cell_nodes);
/// At each node, the mean over its cells.
Nodal mean_at_nodes(const ElementSpace& space, const std::vector<double>& at_cell_nodes);

/// Interpolates between two degrees on the same cells.
Nodal change_degree(const ElementSpace& from, const Nodal& function, const ElementSpace& to);

/// Elements on cells that are each cut into 2^splits by 2^splits, in Z order; or, where the coarse cells are blocks,
/// into their CoarseMesh::cuts(), row by row. They stay on their ranks, and their boundary is not listed yet.
/// `outline` has degree 2 and no hanging nodes, so that it has one node for each vertex, side and cell.
std::shared_ptr<ElementSpace> subdivide(const ElementSpace& outline, int splits, int degree);

/// From a sample for each cell after `splits` to one for each after one more: that in which the cell's center lies.
std::vector<CellSample> pass_on(const ElementSpace& outline, int splits, const std::vector<CellSample>& samples);

}  // namespace tribofem
