#include "clutch/wet/open_pack.h"

#include "clutch/wet/land_mesh.h"
#include "mesh/generators.h"

namespace tribofem {

using Eigen::VectorXd;

OpenPack::OpenPack(const OpenFace& open, int level) : open_(open) {
  const ElementLine line(even_lines(open.inner_radius, open.outer_radius, 6 << level), 2);
  const LandMesh lands(open.face, {line.ends, level});
  const VectorXd ring_areas = 2 * pi * line.nodes.cwiseProduct(line.lengths);
  const Eigen::MatrixXd means = ring_areas.cwiseInverse().asDiagonal() * lands.onto(line);
  const Eigen::ArrayXd over_lands = open.face.initial_height + lands.gaps.array() - lands.gaps.minCoeff();
  const double in_grooves = open.face.initial_height + open.groove_depth;
  const VectorXd grooved = (1 - means.rowwise().sum().array()).max(0);
  const VectorXd inverses = means * over_lands.inverse().matrix() + grooved / in_grooves;
  const VectorXd cubes = means * over_lands.cube().matrix() + grooved * cube(in_grooves);

  const int rings = 100 << level;
  const double width = (open.outer_radius - open.inner_radius) / rings;
  for (int k = 0; k < rings; ++k) {
    const double radius = open.inner_radius + (k + 0.5) * width;
    const VectorXd shapes = line.shapes_at(radius);
    const double area = 2 * pi * radius * width;
    const double conductance = 2 * pi * radius * std::max(shapes.dot(cubes), cube(open.face.initial_height)) / 12;
    rings_.push_back({area / ring_areas.sum(), area * square(radius) * shapes.dot(inverses),
                      0.3 * open.density * radius * conductance});
  }
}

// The oil warms from ring to ring, by the midpoint rule.
OpenPack::Drag OpenPack::at(double speed) const {
  const double per_torque = speed / (open_.heat_capacity * open_.flow);
  Drag sum;
  for (const Ring& ring : rings_) {
    const auto drag_at = [&](double rise) {
      const double viscosity = open_.face.viscosity_at(open_.temperature + rise);
      const double fill = speed > 0 ? std::min(open_.flow * viscosity / (ring.pumping * square(speed)), 1.0) : 1;
      return Drag{fill * ring.drag * viscosity * speed, fill * ring.share};
    };
    const Drag own = drag_at(sum.rise + per_torque * drag_at(sum.rise).torque / 2);
    sum = {sum.torque + own.torque, sum.filled_share + own.filled_share, sum.rise + per_torque * own.torque};
  }
  return sum;
}

}  // namespace tribofem
