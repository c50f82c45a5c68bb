#pragma once

#include "fem/element_space.h"
#include "lubrication/lubricant/lubricant.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

/// The face of the metal behind a film, in the film's plane.
struct PadFace {
  CoarseMesh mesh;
  std::optional<double> radius = {};  ///< of a bore, around which y runs
  bool is_endless = false;            ///< a piece of an infinitely wide one, whose sides lose no heat
};

/// Steady conduction in the metal, on deal.II's hexahedra. Every rank holds all of it.
///
/// The film touches the face at points, and gives each the heat `supply - conductance * rise`. The rest of the face is
/// insulated. Rises are over the surroundings.
class PadConduction {
 public:
  /// Its elements are as fine as the film's, as far as memory allows. On finer ones each point would leave a spike.
  PadConduction(const ConductingPad& pad, const PadFace& face, const ElementSpace& film,
                const std::vector<Vec2>& points, const std::vector<double>& conductances);

  struct Solution {
    std::vector<double> rises;  ///< at the points
    double lost_heat;           ///< to the surroundings
  };
  Solution solve(const std::vector<double>& supplies) const;

 private:
  petsc::Matrix at_points_;
  petsc::Solver solver_;
  std::vector<double> losses_;  // per kelvin of each unknown
};

}  // namespace tribofem
