// For all v:   integral of lambda div u div v + 2 G strain(u) : strain(v)  =  forces . v + integral of 3 K e div v
// with the free strain e. The unknowns are all x, then all y, then all z.
#include "fem/solid/elastic_solid.h"

namespace tribofem {

ElasticSolid::ElasticSolid(const Solid& solid, double modulus, double poisson_ratio, const Held& held)
    : solid_(solid), held_(held), shear_modulus_(modulus / (2 + 2 * poisson_ratio)) {
  const double lambda = 2 * shear_modulus_ * poisson_ratio / (1 - 2 * poisson_ratio);
  const int count = solid.node_count();
  Solid::Entries stiffness;
  Solid::Entries swelling;
  solid.for_cells([&](const Solid::Samples& cell) {
    const Eigen::Index n = cell.shapes.cols();
    Eigen::MatrixXd slopes(cell.shapes.rows(), 3 * n);
    slopes << cell.slopes[0], cell.slopes[1], cell.slopes[2];
    const Eigen::MatrixXd weighted = slopes.transpose() * cell.weights.asDiagonal();
    const Eigen::MatrixXd products = weighted * slopes;
    const auto of_axes = [&](Eigen::Index a, Eigen::Index b) { return products.block(a * n, b * n, n, n); };
    Eigen::MatrixXd block = lambda * products;
    std::vector<int> unknowns;
    for (int a = 0; a < 3; ++a) {
      for (const int node : cell.nodes) unknowns.push_back(a * count + node);
      for (int b = 0; b <= a; ++b) block.block(a * n, b * n, n, n) += shear_modulus_ * of_axes(b, a);
      block.block(a * n, a * n, n, n) += shear_modulus_ * (of_axes(0, 0) + of_axes(1, 1) + of_axes(2, 2));
    }
    const Eigen::MatrixXd pushes = modulus / (1 - 2 * poisson_ratio) * weighted * cell.shapes;
    for (Eigen::Index i = 0; i < 3 * n; ++i) {
      for (Eigen::Index j = 0; j < n; ++j) swelling.emplace_back(unknowns[i], cell.nodes[j], pushes(i, j));
      if (!held(unknowns[i])) continue;
      const double diagonal = block(i, i);
      block.row(i).setZero();
      block.col(i).setZero();
      block(i, i) = diagonal;
    }
    add_lower(block, unknowns, stiffness);
  });
  swelling_.resize(held.size(), count);
  swelling_.setFromTriplets(swelling.begin(), swelling.end());
  Solid::Sparse lower(held.size(), held.size());
  lower.setFromTriplets(stiffness.begin(), stiffness.end());
  factors_ = factorize_solid(lower);
}

ElasticSolid::Vectors ElasticSolid::displacements(const Vectors& forces) const {
  const Vectors free = held_.select(0, forces);
  Vectors found(forces.rows(), 3);
  petsc::solve(factors_, free.data(), found.data());
  return found;
}

ElasticSolid::Vectors ElasticSolid::forces_of_strain(const Eigen::VectorXd& strains) const {
  const Eigen::VectorXd forces = swelling_ * strains;
  return Vectors::Map(forces.data(), strains.size(), 3);
}

Eigen::VectorXd ElasticSolid::stresses(const Vectors& displacements) const {
  std::vector<Eigen::Matrix3d> gradients(solid_.node_count(), Eigen::Matrix3d::Zero());
  std::vector<double> cells(gradients.size());
  solid_.for_nodes([&](const Solid::Samples& cell) {
    const Vectors own = displacements(cell.nodes, Eigen::indexing::all);
    for (std::size_t k = 0; k < cell.nodes.size(); ++k) {
      ++cells[cell.nodes[k]];
      for (int axis = 0; axis < 3; ++axis)
        gradients[cell.nodes[k]].row(axis) += cell.slopes[axis].row(static_cast<Eigen::Index>(k)) * own;
    }
  });
  Eigen::VectorXd found(solid_.node_count());
  for (int node = 0; node < solid_.node_count(); ++node) {
    Eigen::Matrix3d strain = (gradients[node] + gradients[node].transpose()) / (2 * cells[node]);
    strain.diagonal().array() -= strain.trace() / 3;
    found[node] = std::sqrt(6.0) * shear_modulus_ * strain.norm();
  }
  return found;
}

std::array<ElasticSolid::Vectors, 6> rigid_motions(const Eigen::MatrixX3d& points) {
  std::array<ElasticSolid::Vectors, 6> motions;
  motions.fill(ElasticSolid::Vectors::Zero(points.rows(), 3));
  for (int axis = 0; axis < 3; ++axis) {
    motions[axis].col(axis).setOnes();
    motions[3 + axis].col((axis + 1) % 3) = -points.col((axis + 2) % 3);
    motions[3 + axis].col((axis + 2) % 3) = points.col((axis + 1) % 3);
  }
  return motions;
}

}  // namespace tribofem
