#pragma once

#include "fem/element_space.h"
#include "fem/transfer.h"

namespace tribofem {

/// A plane mesh that deal.II and p4est refine and spread over the ranks. All ranks call each function together.
class AdaptiveMesh {
 public:
  AdaptiveMesh(MPI_Comm comm, CoarseMesh coarse);
  ~AdaptiveMesh();

  /// Elements on the present cells, in the same order for every degree. They outlive refinement and the mesh.
  std::shared_ptr<const ElementSpace> space(int degree) const;

  std::size_t global_cells() const;

  /// `samples` are as in refine(), for one time. Once a uniform mesh has enough cells to share out evenly, the ranks
  /// subdivide their own without the forest, which is much quicker; refine() can then no longer follow.
  void refine_everywhere(int times = 1, std::vector<CellSample>* samples = nullptr);

  /// Splits the marked ones of this rank's cells, and some neighbors, and shares the cells out anew.
  /// `samples`, if given, holds one for each cell before and after: a new cell gets its parent's.
  void refine(const std::vector<bool>& marked, std::vector<CellSample>* samples = nullptr);

 private:
  struct Forest;
  std::unique_ptr<Forest> forest_;
};

/// Marks the cells with the largest errors, so that the errors of the others add up to `remainder` at most.
/// The threshold moves in steps, so that round-off, and with it the number of ranks, does not change the choice.
std::vector<bool> mark_largest(MPI_Comm comm, const std::vector<double>& errors, double remainder);

}  // namespace tribofem
