#pragma once

#include <memory>
#include <vector>

namespace tribofem {

struct MetalTemperatures;

/// What a model of heat tells of a film's walls, in K.
struct WallTemperatures {
  double runner = 0;  ///< these two are means
  double face = 0;
  std::vector<double> at_nodes = {};  ///< of the face, from a field
  std::shared_ptr<const MetalTemperatures> metal = {};
};

}  // namespace tribofem
