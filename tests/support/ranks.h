#pragma once

#include <unistd.h>

#include "core/parallel.h"

/// For the suites named *_ranks_test, which run on five ranks.
namespace tribofem::test {

/// Without keeping a core busy.
inline void wait_for_all_ranks() {
  MPI_Request all_here = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &all_here);
  for (int done = 0; done == 0; usleep(2000)) MPI_Test(&all_here, &done, MPI_STATUS_IGNORE);
}

inline void on_first_ranks(int count, const std::function<void(MPI_Comm)>& work) {
  MPI_Comm comm = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, rank_of(MPI_COMM_WORLD) < count ? 0 : MPI_UNDEFINED, 0, &comm);
  if (comm != MPI_COMM_NULL) {
    work(comm);
    MPI_Comm_free(&comm);
  }
  wait_for_all_ranks();
}

/// What rank 0 finds by itself, on all ranks.
inline std::vector<double> from_rank_zero(const std::function<std::vector<double>(MPI_Comm)>& work) {
  std::vector<double> found;
  on_first_ranks(1, [&](MPI_Comm comm) { found = work(comm); });
  return all_gather(MPI_COMM_WORLD, found);
}

}  // namespace tribofem::test
