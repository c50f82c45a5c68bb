#pragma once

#include <mpi.h>

#include <deque>
#include <vector>

namespace tribofem {

/// Anderson's acceleration of an iteration x <- x + step(x), for a long vector that the ranks share out. Of the last
/// few iterates it takes the combination whose step is least.
class Anderson {
 public:
  Anderson(MPI_Comm comm, std::size_t depth) : comm_(comm), depth_(depth) {}

  /// What to add to x in place of its step.
  std::vector<double> improve(const std::vector<double>& x, const std::vector<double>& step);

 private:
  struct Iterate {
    std::vector<double> x;
    std::vector<double> step;
  };

  MPI_Comm comm_;
  std::size_t depth_;
  std::deque<Iterate> earlier_;
};

}  // namespace tribofem
