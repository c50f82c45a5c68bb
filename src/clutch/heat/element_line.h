#pragma once

#include <mpi.h>

#include <Eigen/Core>
#include <vector>

#include "core/field_piece.h"

namespace tribofem {

/// The cells and Gauss-Lobatto nodes along one side of the plate's section. Its mesh is the product of two of these.
struct ElementLine {
  ElementLine(std::vector<double> cell_ends, int element_degree);

  int cells() const { return static_cast<int>(ends.size()) - 1; }
  Eigen::Index size() const { return nodes.size(); }
  std::vector<double> cell_sizes() const;
  int cell_at(double place) const;
  /// The node of a cell that lies at this share of its length.
  int node_of(int cell, double share) const;

  /// The values of all nodes' shape functions.
  Eigen::VectorXd shapes_at(double place) const;
  /// Of the polynomials through nodal values. In the cells that are `rough` only the nodes count.
  double largest(const Eigen::VectorXd& values, const std::vector<bool>& rough = {}) const;

  std::vector<double> ends;
  int degree;
  Eigen::VectorXd nodes;
  Eigen::VectorXd lengths;  ///< the weights of the Gauss-Lobatto rule
};

// A field of the section has a row for each radial node, and a column for each axial one.

/// Along the radius, at the depth of the highest node.
double largest_in_section(const ElementLine& radii, const Eigen::MatrixXd& field);

/// With the fields temperature and temperature_rise, and then the `others`. Rank 0 draws the whole section.
FieldPiece draw_section(MPI_Comm comm, const ElementLine& radii, const ElementLine& depths, const Eigen::MatrixXd& rise,
                        double initial_temperature, std::vector<Field> others = {});

inline Field as_field(const char* name, const Eigen::MatrixXd& values, int components = 1) {
  return {name, components, {values.data(), values.data() + values.size()}};
}

}  // namespace tribofem
