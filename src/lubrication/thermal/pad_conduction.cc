// For all v:   integral of k grad T . grad v + integral over back and rims of h T v + sum over the points of
//              (conductance T - supply) v = 0
#include "lubrication/thermal/pad_conduction.h"

#include "core/errors.h"
#include "lubrication/walls/pad_solid.h"

namespace tribofem {

struct PadConduction::Parts {
  std::shared_ptr<const PadSolid> metal;
  double ambient_temperature;
  Solid::Sparse at_points;
  petsc::Solver factors;
  Eigen::VectorXd losses;   // per kelvin of each node
  Eigen::VectorXd volumes;  // around each
};

PadConduction::PadConduction(const ConductingPad& pad, const PadFace& face, const ElementSpace& film,
                             const std::vector<Vec2>& points, const std::vector<double>& conductances)
    : parts_(std::make_unique<Parts>()) {
  Parts& own = *parts_;
  own.metal = std::make_shared<PadSolid>(face, pad.thickness, film, 120'000);
  own.ambient_temperature = pad.ambient_temperature;
  const Solid& solid = own.metal->solid();
  own.losses = own.volumes = Eigen::VectorXd::Zero(solid.node_count());
  Solid::Entries entries;
  const auto add_square = [&](const Solid::Samples& at, double factor, std::initializer_list<Eigen::MatrixXd> terms) {
    Eigen::MatrixXd block = Eigen::MatrixXd::Zero(at.shapes.cols(), at.shapes.cols());
    for (const Eigen::MatrixXd& term : terms)
      block.selfadjointView<Eigen::Lower>().rankUpdate(term.transpose() * at.weights.cwiseSqrt().asDiagonal(), factor);
    add_lower(block, at.nodes, entries);
  };
  solid.for_cells([&](const Solid::Samples& cell) {
    add_square(cell, pad.conductivity, {cell.slopes[0], cell.slopes[1], cell.slopes[2]});
    own.volumes(cell.nodes) += cell.shapes.transpose() * cell.weights;
  });
  solid.for_faces([&](const Solid::Samples& side) {
    if (!own.metal->is_open(side)) return;
    add_square(side, pad.heat_transfer, {side.shapes});
    own.losses(side.nodes) += pad.heat_transfer * side.shapes.transpose() * side.weights;
  });
  Solid::Sparse lower(solid.node_count(), solid.node_count());
  lower.setFromTriplets(entries.begin(), entries.end());

  std::vector<PadSolid::Place> places(points.size());
  std::transform(points.begin(), points.end(), places.begin(), [](Vec2 point) { return PadSolid::Place{point, 0}; });
  own.at_points = own.metal->sampling(places);
  invariant((own.at_points * Eigen::VectorXd::Ones(solid.node_count())).minCoeff() > 0.5,
            "the film lies on the metal's face");
  const Solid::Sparse weighted =
      Eigen::VectorXd::Map(conductances.data(), own.at_points.rows()).asDiagonal() * own.at_points;
  const Solid::Sparse of_film = Solid::Sparse(own.at_points.transpose()) * weighted;
  own.factors = factorize_solid(lower + Solid::Sparse(of_film.triangularView<Eigen::Lower>()));
}

PadConduction::~PadConduction() = default;

PadConduction::Solution PadConduction::solve(const std::vector<double>& supplies) const {
  const Parts& own = *parts_;
  const Eigen::VectorXd heat = own.at_points.transpose() * Eigen::VectorXd::Map(supplies.data(), own.at_points.rows());
  Eigen::VectorXd rises(heat.size());
  petsc::solve(own.factors, heat.data(), rises.data());
  const Eigen::VectorXd at_points = own.at_points * rises;
  const Eigen::VectorXd temperatures = rises.array() + own.ambient_temperature;
  return {{at_points.begin(), at_points.end()},
          rises.dot(own.losses),
          std::make_shared<MetalTemperatures>(
              MetalTemperatures{own.metal, temperatures, temperatures.dot(own.volumes) / own.volumes.sum()})};
}

}  // namespace tribofem
