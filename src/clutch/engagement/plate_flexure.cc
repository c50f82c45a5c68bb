// With the strains e = (du_r/dr, du_z/dz, u_r / r, du_r/dz + du_z/dr), m = (1, 1, 1, 0) and Hooke's matrix D,
//
//     integral of e(v)^T D (e(u) - alpha T m) 2 pi r = -sum of force_i v_z(face node i)    for all v.
//
// By reciprocity, the response to a unit force at a node of the face gives that node's motion under any load.
#include "clutch/engagement/plate_flexure.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/tria.h>

#include <Eigen/SparseCholesky>

#include "core/errors.h"
#include "core/row_blocks.h"

namespace tribofem {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using Sparse = Eigen::SparseMatrix<double>;
using Entries = std::vector<Eigen::Triplet<double>>;

/// Of each shape function at a point.
Eigen::Matrix4Xd strains_at(const dealii::FEValues<2>& values, unsigned q) {
  const auto& displacement = values[dealii::FEValuesExtractors::Vector(0)];
  Eigen::Matrix4Xd strains(4, values.dofs_per_cell);
  for (const unsigned i : values.dof_indices()) {
    const dealii::Tensor<2, 2> gradient = displacement.gradient(i, q);
    strains.col(i) << gradient[0][0], gradient[1][1], displacement.value(i, q)[0] / values.quadrature_point(q)[0],
        gradient[0][1] + gradient[1][0];
  }
  return strains;
}

Sparse from_entries(Index rows, Index columns, const Entries& entries) {
  Sparse matrix(rows, columns);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

}  // namespace

/// The unknowns are u_r at all nodes, then u_z, each with the radius running fastest.
struct PlateFlexure::Equations {
  Equations(const Plate& plate, const PlateElasticity& material, const ElementLine& radii, const ElementLine& depths);

  /// The ring takes the forces' sum, so the load is in balance, and the one node that is held carries nothing.
  VectorXd face_load(const VectorXd& forces) const {
    VectorXd load = VectorXd::Zero(2 * nodes);
    load.tail(columns) = -forces;
    load.segment(nodes, columns) = forces.sum() * ring;
    return load;
  }

  VectorXd solve(VectorXd load) const {
    load.segment(nodes, held).setZero();
    VectorXd solution = factors.solve(load);
    solution.tail(nodes).array() -= ring.dot(solution.segment(nodes, columns));
    return solution;
  }

  Index columns;
  Index nodes;
  Index held;     // how many nodes of the back have u_z = 0
  VectorXd ring;  // the shares of the back's nodes in the support; zero for a mirror
  double shear_modulus;
  Eigen::SimplicialLDLT<Sparse> factors;
  Sparse thermal_load;
  Sparse nodal_strains;  // four for each node: the mean of its cells'
};

PlateFlexure::Equations::Equations(const Plate& plate, const PlateElasticity& material, const ElementLine& radii,
                                   const ElementLine& depths)
    : columns(radii.size()),
      nodes(columns * depths.size()),
      held(plate.mirrored ? columns : 1),
      ring(plate.mirrored ? VectorXd::Zero(columns) : radii.shapes_at(material.support_radius)),
      shear_modulus(material.modulus / (2 + 2 * material.poisson_ratio)) {
  const double lame = 2 * shear_modulus * material.poisson_ratio / (1 - 2 * material.poisson_ratio);
  const Eigen::Vector4d normal(1, 1, 1, 0);
  const Eigen::Matrix4d hooke =
      lame * normal * normal.transpose() + shear_modulus * Eigen::Vector4d(2, 2, 2, 1).asDiagonal().toDenseMatrix();

  dealii::Triangulation<2> mesh;
  dealii::GridGenerator::subdivided_hyper_rectangle(mesh, std::vector{radii.cell_sizes(), depths.cell_sizes()},
                                                    dealii::Point<2>(radii.ends.front(), depths.ends.front()),
                                                    dealii::Point<2>(radii.ends.back(), depths.ends.back()), false);
  const dealii::FE_Q<2> scalar(radii.degree);
  const dealii::FESystem<2> element(scalar, 2);
  const dealii::QGauss<2> gauss(radii.degree + 1);
  const auto cell_data =
      dealii::update_values | dealii::update_gradients | dealii::update_quadrature_points | dealii::update_JxW_values;
  dealii::FEValues<2> values(element, gauss, cell_data);
  dealii::FEValues<2> at_nodes(
      element, dealii::Quadrature<2>(scalar.get_unit_support_points(), std::vector(scalar.n_dofs_per_cell(), 1.0)),
      cell_data);
  MatrixXd temperature(gauss.size(), scalar.n_dofs_per_cell());
  for (Index k = 0; k < temperature.cols(); ++k)
    for (Index q = 0; q < temperature.rows(); ++q) temperature(q, k) = scalar.shape_value(k, gauss.point(q));

  Entries stiffness;
  Entries loads;
  Entries strains;
  VectorXd cells_around = VectorXd::Zero(4 * nodes);
  for (const auto& cell : mesh.active_cell_iterators()) {
    values.reinit(cell);
    at_nodes.reinit(cell);
    MatrixXd own = MatrixXd::Zero(values.dofs_per_cell, values.dofs_per_cell);
    MatrixXd own_load = MatrixXd::Zero(own.rows(), temperature.cols());
    for (const unsigned q : values.quadrature_point_indices()) {
      const Eigen::Matrix4Xd strain = strains_at(values, q);
      const MatrixXd stress = 2 * pi * values.quadrature_point(q)[0] * values.JxW(q) * strain.transpose() * hooke;
      own += stress * strain;
      own_load += material.expansion * (stress * normal) * temperature.row(q);
    }

    std::vector<Index> node;
    for (const auto& unit : scalar.get_unit_support_points())
      node.push_back(radii.node_of(radii.cell_at(cell->center()[0]), unit[0]) +
                     columns * depths.node_of(depths.cell_at(cell->center()[1]), unit[1]));
    const auto unknown = [&](unsigned i) {
      const auto [component, k] = element.system_to_component_index(i);
      return component * nodes + node[k];
    };
    const auto is_free = [&](unsigned i) { return unknown(i) < nodes || unknown(i) >= nodes + held; };
    for (const unsigned i : values.dof_indices())
      for (const unsigned j : values.dof_indices())
        if (i == j || (is_free(i) && is_free(j))) stiffness.emplace_back(unknown(i), unknown(j), own(i, j));
    for (unsigned k = 0; k < node.size(); ++k) {
      const Eigen::Matrix4Xd strain = strains_at(at_nodes, k);
      const double round_off = 1e-13 * strain.cwiseAbs().maxCoeff();
      cells_around.segment(4 * node[k], 4).array() += 1;
      for (const unsigned i : values.dof_indices()) {
        loads.emplace_back(unknown(i), node[k], own_load(i, k));
        for (int row = 0; row < 4; ++row)
          if (std::abs(strain(row, i)) > round_off) strains.emplace_back(4 * node[k] + row, unknown(i), strain(row, i));
      }
    }
  }
  thermal_load = from_entries(2 * nodes, nodes, loads);
  nodal_strains = cells_around.cwiseInverse().asDiagonal() * from_entries(4 * nodes, 2 * nodes, strains);
  factors.compute(from_entries(2 * nodes, 2 * nodes, stiffness));
  if (factors.info() != Eigen::Success || !(factors.vectorD().minCoeff() > 0))
    throw not_converged("the plate is too slender: its stiffness is lost in round-off.");
}

PlateFlexure::PlateFlexure(MPI_Comm comm, const Plate& plate, const PlateElasticity& material, const ElementLine& radii,
                           const ElementLine& depths, const PlateModes& modes)
    : swelling(MatrixXd::Zero(radii.size(), radii.size() * depths.size())),
      flexibility(MatrixXd::Zero(radii.size(), radii.size())),
      equations_(std::make_unique<Equations>(plate, material, radii, depths)) {
  const RowRange own = share_of(static_cast<int>(radii.size()), comm);
  for (int i = own.first; i < own.end; ++i) {
    const VectorXd lifted = equations_->solve(equations_->face_load(-VectorXd::Unit(radii.size(), i)));
    flexibility.row(i) = lifted.tail(radii.size());
    const VectorXd per_rise = equations_->thermal_load.transpose() * lifted;
    swelling.row(i) =
        (modes.radial.transpose() * (per_rise.reshaped(radii.size(), depths.size()) * modes.axial)).reshaped();
  }
  for (MatrixXd* matrix : {&swelling, &flexibility})
    MPI_Allreduce(MPI_IN_PLACE, matrix->data(), static_cast<int>(matrix->size()), MPI_DOUBLE, MPI_SUM, comm);
}

PlateFlexure::~PlateFlexure() = default;

std::array<MatrixXd, 2> PlateFlexure::displacement(const MatrixXd& rise, const VectorXd& forces) const {
  const VectorXd both = equations_->solve(equations_->thermal_load * rise.reshaped() + equations_->face_load(forces));
  return {both.head(rise.size()).reshaped(rise.rows(), rise.cols()),
          both.tail(rise.size()).reshaped(rise.rows(), rise.cols())};
}

// Expansion strains all directions alike, so the deviator of the stress is 2 G times that of the whole strain.
MatrixXd PlateFlexure::thermal_stress(const MatrixXd& rise) const {
  const VectorXd all = equations_->nodal_strains * equations_->solve(equations_->thermal_load * rise.reshaped());
  const auto e = all.reshaped(4, rise.size()).array();
  const Eigen::ArrayXd squares =
      2 * ((e.row(0) - e.row(1)).square() + (e.row(1) - e.row(2)).square() + (e.row(2) - e.row(0)).square()) +
      3 * e.row(3).square();
  return (equations_->shear_modulus * squares.sqrt()).reshaped(rise.rows(), rise.cols());
}

}  // namespace tribofem
