#pragma once

#include "input/height_map.h"

namespace tribofem {

/// The heights of a .vti image as they stand in it, holes included. Of several `parts`, it reads one band of rows, and
/// neighboring bands may share a row.
HeightMap read_image_heights(const std::filesystem::path& file, int part = 0, int parts = 1);

}  // namespace tribofem
