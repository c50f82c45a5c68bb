#pragma once

#include <mpi.h>

#include <atomic>
#include <cstddef>
#include <vector>

namespace tribofem {

/// Deals out the numbers 0, 1, 2, ..., each to one rank. The machines get them in turn, and the ranks of a machine take
/// theirs as they get ready, so slow work on one does not keep the others waiting. All ranks make it together.
class SharedCounter {
 public:
  explicit SharedCounter(MPI_Comm comm);
  ~SharedCounter();
  SharedCounter(const SharedCounter&) = delete;
  SharedCounter& operator=(const SharedCounter&) = delete;

  /// They rise from call to call.
  std::size_t next();

 private:
  std::size_t ranks_;
  std::vector<int> ranks_here_;
  MPI_Comm machine_ = MPI_COMM_NULL;
  MPI_Win memory_ = MPI_WIN_NULL;  // none for a rank that counts alone, as where MPI has no shared memory
  std::atomic<std::size_t> own_count_{0};
  std::atomic<std::size_t>* count_ = &own_count_;
};

}  // namespace tribofem
