#pragma once

#include "lubrication/lubricant/lubricant.h"
#include "mesh/coarse_mesh.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

/// The face of the metal behind a film, in the film's plane.
struct PadFace {
  CoarseMesh mesh;
  std::optional<double> radius = {};  ///< of a bore, around which y runs
};

/// Steady conduction in the metal, on deal.II's hexahedra. Every rank holds all of it.
///
/// The film touches the face at points, and gives each the heat `supply - conductance * rise`. The rest of the face is
/// insulated. Rises are over the surroundings.
class PadConduction {
 public:
  /// Each step of `fineness` from 0 raises the degree or halves the cells.
  PadConduction(const ConductingPad& pad, const PadFace& face, int fineness, const std::vector<Vec2>& points,
                const std::vector<double>& conductances);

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
