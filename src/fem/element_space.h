#pragma once

#include <mpi.h>

#include <memory>
#include <vector>

#include "core/foresee.h"
#include "mesh/coarse_mesh.h"
#include "numerics/line_basis.h"
#include "numerics/petsc/ghost_exchange.h"

namespace tribofem {

/// A cell of a refined mesh: a square within the (u, v) of a coarse cell, or a rectangle within a block.
struct Patch {
  unsigned coarse_cell;
  double size;
  Vec2 corner;
  double stretch = 1;  ///< along v

  Vec2 sides() const { return {size, size * stretch}; }
};

/// A function's value and gradient at a point.
struct PointValue {
  double value;
  Vec2 gradient;
};

/// A value for each of a rank's nodes: its own, then its ghosts.
using Nodal = std::vector<double>;

/// Continuous elements of one degree on a rank's cells of a distributed plane mesh, as plain arrays.
/// A cell has as many Gauss points as nodes, and in both lists u runs fastest. AdaptiveMesh makes these.
class ElementSpace {
 public:
  struct Share {
    int node;
    double weight;
  };
  /// A node on a side shared with a larger cell. It is no unknown, but follows that cell's nodes.
  struct HangingNode {
    int node;
    std::vector<Share> masters;
  };
  struct BoundaryFace {
    int cell;
    int side;
    int part;
  };
  struct GaussPoint {
    Vec2 position;
    double weight;  ///< an area
    Vec2 grad_u;
    Vec2 grad_v;
  };
  using CellValues = std::array<PointValue, max_cell_nodes>;

  MPI_Comm comm;
  int degree;
  std::shared_ptr<const CoarseMesh> coarse;
  std::vector<Patch> cells;
  std::vector<int> cell_nodes;
  std::vector<BoundaryFace> boundary;
  std::vector<HangingNode> hanging;
  int owned_nodes;
  int first_global_node;
  std::vector<int> ghost_nodes;  ///< their global indices
  std::size_t global_nodes;
  std::unique_ptr<GhostExchange> exchange;

  /// Degree 1 on the same cells, for multigrid. Only large spaces have it.
  std::shared_ptr<const ElementSpace> linear;

  const LineBasis& basis() const { return LineBasis::of_degree(degree); }
  int cell_count() const { return static_cast<int>(cells.size()); }
  int nodes_per_cell() const { return (degree + 1) * (degree + 1); }
  int node_count() const { return owned_nodes + static_cast<int>(ghost_nodes.size()); }
  const int* nodes_of(int cell) const { return &cell_nodes[static_cast<std::size_t>(cell) * nodes_per_cell()]; }
  int global_index(int node) const {
    return node < owned_nodes ? first_global_node + node : ghost_nodes[node - owned_nodes];
  }

  /// The k-th of the degree + 1 nodes along a face.
  int node_on(const BoundaryFace& face, int k) const;
  /// The (u, v) of a cell's k-th node.
  Vec2 node_reference(int k) const { return {basis().nodes[k % (degree + 1)], basis().nodes[k / (degree + 1)]}; }

  MappedPoint map(int cell, Vec2 reference) const;
  /// Of the nodes. One on the seam of a ring has the position that one of its cells gives it.
  std::vector<Vec2> node_positions() const;
  /// Those of all cells, cell after cell; computed on first use.
  const std::vector<GaussPoint>& gauss_points() const;
  /// Those of one cell, until another's are asked for. A large mesh of parallelograms does not store them: they would
  /// take a fifth of a film's memory, and are as quick to compute as to fetch.
  const GaussPoint* gauss_points(int cell) const;

  /// Calls visit(index, point) for the Gauss points of all cells.
  template <class Visit>
  void for_gauss_points(const Visit& visit) const {
    std::size_t index = 0;
    for (int cell = 0; cell < cell_count(); ++cell) {
      const GaussPoint* points = gauss_points(cell);
      for (int q = 0; q < nodes_per_cell(); ++q) visit(index++, points[q]);
    }
  }

  /// Rehearses that, so that a caller's function gets all its points at once.
  template <class Visit>
  void foresee_gauss_points(const Visit& visit) const {
    const auto at = [&](std::size_t q) {
      visit(q, gauss_points(static_cast<int>(q / nodes_per_cell()))[q % nodes_per_cell()]);
    };
    foresee(cell_nodes.size(), std::cref(at));
  }

  /// Completes a function whose own nodes are set: ghosts from their owners, hanging nodes from their masters.
  void distribute(Nodal& function) const;
  /// The transpose: gathers the cells' contributions at the own nodes that do not hang.
  void condense(Nodal& contributions) const;
  /// Gives every rank's copy of a node the largest of their values.
  void agree_on_max(Nodal& values) const;

  /// At the cell's Gauss points.
  void evaluate(int cell, const Nodal& function, CellValues& at_points) const;
  PointValue evaluate(int cell, const Nodal& function, Vec2 reference) const;

  /// Adds the cell's integral of (value phi + gradient . grad phi) for each shape function phi.
  void integrate(int cell, const CellValues& at_points, Nodal& contributions) const;

  /// The same over all cells, condensed, with the PointValue given as term(index of the Gauss point, the point).
  template <class Term>
  Nodal weak_form(const Term& term) const {
    Nodal sums(node_count());
    CellValues terms;
    std::size_t index = 0;
    for (int cell = 0; cell < cell_count(); ++cell) {
      const GaussPoint* points = gauss_points(cell);
      for (int q = 0; q < nodes_per_cell(); ++q) terms[q] = term(index++, points[q]);
      integrate(cell, terms, sums);
    }
    condense(sums);
    return sums;
  }

  /// The integral of each node's shape function times a function that is given at the Gauss points.
  Nodal around_nodes(const std::vector<double>& values) const {
    return weak_form([&](std::size_t q, const GaussPoint&) { return PointValue{values[q], {}}; });
  }

  /// The integral of each node's shape function.
  Nodal node_areas() const {
    return weak_form([](std::size_t, const GaussPoint&) { return PointValue{1, {}}; });
  }

 private:
  mutable std::vector<GaussPoint> gauss_points_;
  mutable std::array<GaussPoint, max_cell_nodes> cell_points_;
  mutable int cell_of_points_ = -1;
};

}  // namespace tribofem
