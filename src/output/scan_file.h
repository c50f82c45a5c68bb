#pragma once

#include <string>
#include <vector>

#include "core/plane.h"

namespace tribofem {

/// Heights in meters at the centers of equal cells, with x running fastest, as a binary surface data file of
/// ISO 25178-71. It keeps every digit, and instruments' programs open it.
std::string to_sdf(const std::vector<double>& heights, int columns, Vec2 cell);

}  // namespace tribofem
