#pragma once

#include "mesh/element_space.h"

namespace tribofem {

/// Elements on cells that are each cut into 2^splits by 2^splits, in Z order. They stay on their ranks,
/// and their boundary is not listed yet.
/// `outline` has degree 2 and no hanging nodes, so that it has one node for each vertex, side and cell.
std::shared_ptr<ElementSpace> subdivide(const ElementSpace& outline, int splits, int degree);

}  // namespace tribofem
