#pragma once

#include "input/surfaces/height_map.h"

namespace tribofem {

/// The heights of a .vti image as they stand in it, holes included.
HeightMap parse_image(const std::string& bytes);

/// One of several bands of its rows. Neighboring bands may share a row.
HeightMap read_image_band(const std::filesystem::path& file, int part, int parts);

}  // namespace tribofem
