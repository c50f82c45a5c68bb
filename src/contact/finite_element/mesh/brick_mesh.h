#pragma once

#include <mpi.h>

#include "contact/finite_element/mesh/brick.h"

namespace tribofem {

/// A rank's cells, with the nodes of continuous tensor-product elements.
struct BrickNodes {
  struct Share {
    int node;
    double weight;
  };

  std::vector<Brick> cells;
  int per_cell = 0;
  std::vector<int> of_cells;  ///< x runs fastest, z slowest

  int owned = 0;                            ///< the rank's own nodes come first
  std::vector<int> global;                  ///< each node's number among all ranks
  std::vector<Vec3> places;                 ///< of those on the rank's cells; exact on the outer faces
  std::vector<std::vector<Share>> masters;  ///< of a hanging node; empty for any other
};

/// A distributed mesh of upright bricks: a tensor grid, refined and balanced by deal.II and p4est.
class BrickMesh {
 public:
  /// `lines` are the grid's planes along each axis; with none in y the mesh is plane.
  /// Cells are halved for as long as `too_large` says so.
  BrickMesh(MPI_Comm comm, const std::array<std::vector<double>, 3>& lines,
            const std::function<bool(const Brick&)>& too_large, double most_cells);

  /// Whether the refinement was cut short by `most_cells`.
  bool is_cut_short() const { return cut_short_; }
  BrickNodes nodes(int degree) const { return number_nodes_(degree); }

 private:
  bool cut_short_ = false;
  std::function<BrickNodes(int)> number_nodes_;
};

}  // namespace tribofem
