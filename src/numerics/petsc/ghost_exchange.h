#pragma once

#include <mpi.h>

#include <memory>
#include <vector>

namespace tribofem {

/// Marks nodes, the same way on all ranks that hold them.
using NodeMask = std::vector<char>;

/// Moves values between the owners of nodes and the ranks that keep copies (ghosts) of them.
/// A rank's array holds its own nodes first, in global order, then its ghosts.
class GhostExchange {
 public:
  GhostExchange(MPI_Comm communicator, int own_count, const std::vector<int>& global_indices_of_ghosts);
  ~GhostExchange();

  void copy_to_ghosts(double* values) const;
  void add_to_owners(double* values) const;
  void max_to_owners(double* values) const;
  /// Gives each node, and each copy of it, the sum of all ranks' values.
  void add_up(std::vector<double>& values) const;

  MPI_Comm comm;
  int owned;

 private:
  void reduce(double* values, MPI_Op operation) const;

  struct Graph;
  std::unique_ptr<Graph> graph_;  // none on a single rank
};

}  // namespace tribofem
