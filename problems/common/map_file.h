#pragma once

#include <memory>

#include "input/case.h"
#include "input/height_map.h"

namespace tribofem {

struct HeightMapKeys {
  const Key& file;
  const Key& height_unit;
  const Key& position_unit;
};

/// A map over the box, in meters: a matrix is spread over it, and columns x, y, z are refused with the message
/// `if_too_small` unless they cover it.
std::shared_ptr<const HeightMap> read_height_map(Case& input, const HeightMapKeys& keys, const Box& box,
                                                 const std::string& if_too_small);

}  // namespace tribofem
