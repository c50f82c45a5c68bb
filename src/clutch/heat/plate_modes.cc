#include "clutch/heat/plate_modes.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/tria.h>

#include <Eigen/Eigenvalues>

#include "core/constants.h"

namespace tribofem {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The integrals of conductance(x) phi_i' phi_j' along a line.
MatrixXd conduction_along(const ElementLine& line, const std::function<double(double)>& conductance) {
  dealii::Triangulation<1> mesh;
  dealii::GridGenerator::subdivided_hyper_rectangle(mesh, {line.cell_sizes()}, dealii::Point<1>(line.ends.front()),
                                                    dealii::Point<1>(line.ends.back()));
  const dealii::FE_Q<1> element(line.degree);
  dealii::FEValues<1> values(element, dealii::QGauss<1>(line.degree + 1),
                             dealii::update_gradients | dealii::update_quadrature_points | dealii::update_JxW_values);
  MatrixXd matrix = MatrixXd::Zero(line.size(), line.size());
  for (const auto& cell : mesh.active_cell_iterators()) {
    values.reinit(cell);
    const auto node = [&](unsigned i) {
      return line.node_of(line.cell_at(cell->center()[0]), element.unit_support_point(i)[0]);
    };
    for (const unsigned q : values.quadrature_point_indices())
      for (const unsigned i : values.dof_indices())
        for (const unsigned j : values.dof_indices())
          matrix(node(i), node(j)) += conductance(values.quadrature_point(q)[0]) * values.shape_grad(i, q) *
                                      values.shape_grad(j, q) * values.JxW(q);
  }
  return matrix;
}

/// The modes and rates of capacity dT/dt = -conduction T, where each node gives `losses` per kelvin to the air.
std::pair<MatrixXd, VectorXd> modes_of(const MatrixXd& conduction, const VectorXd& capacity, const VectorXd& losses) {
  const VectorXd scale = capacity.cwiseSqrt().cwiseInverse();
  const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(scale.asDiagonal() * conduction * scale.asDiagonal());
  const MatrixXd modes = scale.asDiagonal() * solver.eigenvectors();
  VectorXd rates = solver.eigenvalues().cwiseMax(0);
  // The slowest rate would drown in the round-off of the fastest. It is the heat that its mode loses over what it
  // holds.
  rates[0] = losses.dot(modes.col(0)) / capacity.dot(modes.col(0));
  return {modes, rates};
}

}  // namespace

PlateModes::PlateModes(const Plate& plate, const ElementLine& radii, const ElementLine& depths,
                       const PlateCooling& cooling)
    : areas(2 * pi * radii.nodes.cwiseProduct(radii.lengths)), ambient(plate.initial_temperature) {
  MatrixXd outward = conduction_along(radii, [&](double r) { return 2 * pi * r * plate.conductivity; });
  VectorXd at_rims = VectorXd::Zero(radii.size());
  for (const Eigen::Index rim : {Eigen::Index{0}, radii.size() - 1})
    at_rims[rim] = 2 * pi * radii.nodes[rim] * plate.heat_transfer;
  outward.diagonal() += at_rims;
  MatrixXd through = conduction_along(depths, [&](double) { return plate.conductivity; });
  VectorXd at_sides = VectorXd::Zero(depths.size());
  at_sides[0] = (plate.mirrored ? 0 : plate.heat_transfer) + cooling.back;
  at_sides[depths.size() - 1] = cooling.face;
  through.diagonal() += at_sides;

  const VectorXd capacities = plate.heat_capacity * depths.lengths;
  VectorXd radial_rates;
  VectorXd axial_rates;
  std::tie(radial, radial_rates) = modes_of(outward / plate.heat_capacity, areas, at_rims / plate.heat_capacity);
  std::tie(axial, axial_rates) = modes_of(through, capacities, at_sides);
  rates = radial_rates.replicate(1, depths.size()).rowwise() + axial_rates.transpose();
  intake = radial.transpose() * areas.asDiagonal();
  at_face = axial.bottomRows(1).transpose();
  uniform = (radial.transpose() * areas) * (capacities.transpose() * axial);
  if (cooling.emissivity == 0) return;

  constexpr double stefan_boltzmann = 5.670374419e-8;
  MatrixXd surfaces = MatrixXd::Zero(radii.size(), depths.size());
  surfaces.rightCols<1>() = cooling.exposed * areas;
  if (!plate.mirrored) surfaces.leftCols<1>() = areas;
  for (const Eigen::Index rim : {Eigen::Index{0}, radii.size() - 1})
    surfaces.row(rim) += 2 * pi * radii.nodes[rim] * depths.lengths.transpose();
  emittances = stefan_boltzmann * cooling.emissivity * surfaces;
}

MatrixXd PlateModes::radiated(const MatrixXd& heat) const {
  const MatrixXd gains = emittances * (square(square(ambient)) - (ambient + rise(heat).array()).square().square());
  return radial.transpose() * gains * axial;
}

}  // namespace tribofem
