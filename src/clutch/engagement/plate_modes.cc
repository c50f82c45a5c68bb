#include "clutch/engagement/plate_modes.h"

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

/// The modes and rates of capacity dT/dt = -conduction T.
std::pair<MatrixXd, VectorXd> modes_of(const MatrixXd& conduction, const VectorXd& capacity, bool insulated) {
  const VectorXd scale = capacity.cwiseSqrt().cwiseInverse();
  const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(scale.asDiagonal() * conduction * scale.asDiagonal());
  VectorXd rates = solver.eigenvalues().cwiseMax(0);
  if (insulated) rates[0] = 0;  // round-off must not lose heat
  return {scale.asDiagonal() * solver.eigenvectors(), rates};
}

}  // namespace

PlateModes::PlateModes(const Plate& plate, const ElementLine& radii, const ElementLine& depths)
    : areas(2 * pi * radii.nodes.cwiseProduct(radii.lengths)) {
  MatrixXd outward = conduction_along(radii, [&](double r) { return 2 * pi * r * plate.conductivity; });
  for (const Eigen::Index rim : {Eigen::Index{0}, radii.size() - 1})
    outward(rim, rim) += 2 * pi * radii.nodes[rim] * plate.heat_transfer;
  MatrixXd through = conduction_along(depths, [&](double) { return plate.conductivity; });
  if (!plate.mirrored) through(0, 0) += plate.heat_transfer;

  const VectorXd capacities = plate.heat_capacity * depths.lengths;
  VectorXd radial_rates;
  VectorXd axial_rates;
  std::tie(radial, radial_rates) = modes_of(outward / plate.heat_capacity, areas, plate.heat_transfer == 0);
  std::tie(axial, axial_rates) = modes_of(through, capacities, plate.heat_transfer == 0 || plate.mirrored);
  rates = radial_rates.replicate(1, depths.size()).rowwise() + axial_rates.transpose();
  intake = radial.transpose() * areas.asDiagonal();
  at_face = axial.bottomRows(1).transpose();
  uniform = (radial.transpose() * areas) * (capacities.transpose() * axial);
}

}  // namespace tribofem
