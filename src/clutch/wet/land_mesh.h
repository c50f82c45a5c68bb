#pragma once

#include "clutch/heat/element_line.h"
#include "clutch/wet/wet_face.h"
#include "fem/element_space.h"

namespace tribofem {

/// The lands of one sector of a wet face, on elements that every rank holds.
struct LandMesh {
  struct Fineness {
    std::vector<double> radii;  ///< between which the cells of a ring lie
    int level = 0;              ///< of the refinement, which those radii already have
    int splits = 0;             ///< of all cells besides, to follow a gap
    bool has_edge_layers = false;
    std::optional<int> degree = {};
    std::optional<int> cells_around = {};  ///< even ones, for each land
  };

  LandMesh(const WetFace& face, const Fineness& fineness);

  /// Takes a function of the nodes to its integral over all sectors, times each shape function along the radius.
  Eigen::MatrixXd onto(const ElementLine& line) const;

  int sectors;
  std::shared_ptr<const ElementSpace> space;
  Eigen::VectorXd areas;  ///< around the nodes, of all sectors together
  Eigen::VectorXd radii;
  Eigen::VectorXd gaps;
  double missed_gap = 0;  ///< the rms of what the elements miss of it
};

inline Nodal as_nodal(const Eigen::VectorXd& values) { return {values.begin(), values.end()}; }
inline Eigen::VectorXd as_vector(const Nodal& values) {
  return Eigen::VectorXd::Map(values.data(), static_cast<Eigen::Index>(values.size()));
}

}  // namespace tribofem
