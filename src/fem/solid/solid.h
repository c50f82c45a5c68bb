#pragma once

#include <Eigen/Dense>
#include <Eigen/Sparse>
#include <functional>
#include <memory>

#include "mesh/solid_mesh.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

/// Scalar elements of deal.II on hexahedra or tetrahedra, handed out as plain matrices. Every rank holds all of them.
class Solid {
 public:
  using Sparse = Eigen::SparseMatrix<double, Eigen::RowMajor, PetscInt>;
  using Entries = std::vector<Eigen::Triplet<double, PetscInt>>;

  /// The shape functions of a cell at some points, with a row for each point and a column for each of its nodes.
  struct Samples {
    int cell = 0;
    std::vector<int> nodes;
    Eigen::VectorXd weights;  ///< volumes or areas
    Eigen::MatrixX3d positions;
    Eigen::MatrixXd shapes;
    std::array<Eigen::MatrixXd, 3> slopes;  ///< along each axis; not on a face
    int side = 0;                           ///< these two are of a face
    std::vector<unsigned> corners;          ///< rising
  };
  using Visit = std::function<void(const Samples&)>;

  /// Hexahedra, with their corners in deal.II's order. Those only tell which cells meet, and `place` gives the shape.
  Solid(const std::vector<std::array<unsigned, 8>>& cells, int degree,
        const std::function<Point3(int cell, const Point3& unit)>& place);
  /// Quadratic elements. The cells must not be inverted, and every point must belong to one.
  explicit Solid(const SolidMesh& mesh);
  ~Solid();

  const Eigen::MatrixX3d& nodes() const { return nodes_; }
  int node_count() const { return static_cast<int>(nodes_.rows()); }
  int cell_count() const;
  std::vector<int> nodes_of(int cell) const;
  /// Where a cell's k-th node lies in the unit cell.
  Point3 unit_of(std::size_t k) const;

  /// At Gauss points.
  void for_cells(const Visit& visit) const;
  /// At each cell's own nodes.
  void for_nodes(const Visit& visit) const;
  /// At the Gauss points of the faces on the boundary.
  void for_faces(const Visit& visit) const;

  /// Of hexahedra: linear ones between the nodes, in VTK's order, if the first node has this index.
  std::vector<std::int64_t> drawn_cells(std::int64_t first) const;

  /// Adds the row that gives a function's value at a point of a cell.
  void add_sample(PetscInt row, int cell, const Point3& unit, Entries& entries) const;

 private:
  struct Parts;
  void number_nodes();

  std::unique_ptr<Parts> parts_;
  Eigen::MatrixX3d nodes_;
};

/// Adds the lower triangle of a symmetric block, whose rows and columns are these unknowns.
void add_lower(const Eigen::MatrixXd& block, const std::vector<int>& unknowns, Solid::Entries& entries);

/// Of the positive definite matrix that has this lower triangle.
petsc::Solver factorize_solid(const Solid::Sparse& lower);

}  // namespace tribofem
