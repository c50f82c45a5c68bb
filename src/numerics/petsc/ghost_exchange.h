#pragma once

#include <mpi.h>

#include <memory>
#include <vector>

namespace tribofem {

/// Moves values between the owners of nodes and the ranks that keep copies (ghosts) of them.
/// A rank's array holds its own nodes first, in global order, then its ghosts.
class GhostExchange {
 public:
  GhostExchange(MPI_Comm comm, int owned, const std::vector<int>& global_indices_of_ghosts);
  ~GhostExchange();

  void copy_to_ghosts(double* values) const;
  void add_to_owners(double* values) const;
  void max_to_owners(double* values) const;

 private:
  void reduce(double* values, MPI_Op operation) const;

  struct Graph;
  std::unique_ptr<Graph> graph_;  // none on a single rank
  int owned_;
};

}  // namespace tribofem
