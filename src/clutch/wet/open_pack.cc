#include "clutch/wet/open_pack.h"

#include "clutch/wet/land_mesh.h"
#include "mesh/generators.h"

namespace tribofem {

using Eigen::VectorXd;

OpenPack::OpenPack(const OpenFace& open, int level) {
  const ElementLine line(even_lines(open.inner_radius, open.outer_radius, 6 << level), 2);
  const LandMesh lands(open.face, {line.ends, level});
  const VectorXd ring_areas = 2 * pi * line.nodes.cwiseProduct(line.lengths);
  const Eigen::MatrixXd means = ring_areas.cwiseInverse().asDiagonal() * lands.onto(line);
  const Eigen::ArrayXd over_lands = open.face.initial_height + lands.gaps.array() - lands.gaps.minCoeff();
  const double in_grooves = open.face.initial_height + open.groove_depth;
  const VectorXd grooved = (1 - means.rowwise().sum().array()).max(0);
  const VectorXd inverses = means * over_lands.inverse().matrix() + grooved / in_grooves;
  const VectorXd cubes = means * over_lands.cube().matrix() + grooved * cube(in_grooves);

  const int rings = 200 << level;
  const double width = (open.outer_radius - open.inner_radius) / rings;
  areas_ = drags_ = parting_speeds_ = Eigen::ArrayXd::Zero(rings);
  for (int k = 0; k < rings; ++k) {
    const double radius = open.inner_radius + (k + 0.5) * width;
    const VectorXd shapes = line.shapes_at(radius);
    const double conductance =
        2 * pi * radius * std::max(shapes.dot(cubes), cube(open.face.initial_height)) / (12 * open.viscosity);
    areas_[k] = 2 * pi * radius * width;
    drags_[k] = areas_[k] * open.viscosity * square(radius) * shapes.dot(inverses);
    parting_speeds_[k] = std::sqrt(open.flow / (0.3 * open.density * radius * conductance));
  }
}

double OpenPack::torque(double speed) const { return speed * (fills(speed) * drags_).sum(); }

double OpenPack::filled_share(double speed) const { return (fills(speed) * areas_).sum() / areas_.sum(); }

}  // namespace tribofem
