#pragma once

#include "fem/transfer.h"

namespace tribofem {

/// Elements on cells that are each cut into 2^splits by 2^splits, in Z order; or, where the coarse cells are blocks,
/// into their CoarseMesh::cuts(), row by row. They stay on their ranks, and their boundary is not listed yet.
/// `outline` has degree 2 and no hanging nodes, so that it has one node for each vertex, side and cell.
std::shared_ptr<ElementSpace> subdivide(const ElementSpace& outline, int splits, int degree);

/// From a sample for each cell after `splits` to one for each after one more: that in which the cell's center lies.
std::vector<CellSample> pass_on(const ElementSpace& outline, int splits, const std::vector<CellSample>& samples);

}  // namespace tribofem
