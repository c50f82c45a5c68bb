#pragma once

#include "input/surfaces/height_map.h"

namespace tribofem {

/// What the header of a text in no known format says. It is not trusted, but must not be passed over in silence.

/// The lines above the first row of numbers.
std::vector<std::string> header_lines(const std::string& text);

/// Those of them that seem to state a size, a unit or a factor.
std::vector<std::string> statements_in(const std::vector<std::string>& header);

/// Whether all that a statement says is true of the map, whose positions are in meters and whose `height_unit` is set.
bool agrees_with(const std::string& statement, const HeightMap& map);

}  // namespace tribofem
