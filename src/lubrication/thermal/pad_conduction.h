#pragma once

#include "fem/element_space.h"
#include "lubrication/lubricant/lubricant.h"
#include "lubrication/walls/pad_face.h"

namespace tribofem {

struct MetalTemperatures;

/// Steady conduction in the metal. Every rank holds all of it.
///
/// The film touches the face at points, and gives each the heat `supply - conductance * rise`. The rest of the face is
/// insulated. Rises are over the surroundings.
class PadConduction {
 public:
  PadConduction(const ConductingPad& pad, const PadFace& face, const ElementSpace& film,
                const std::vector<Vec2>& points, const std::vector<double>& conductances);
  ~PadConduction();

  struct Solution {
    std::vector<double> rises;  ///< at the points
    double lost_heat = 0;       ///< to the surroundings
    std::shared_ptr<const MetalTemperatures> metal;
  };
  Solution solve(const std::vector<double>& supplies) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace tribofem
