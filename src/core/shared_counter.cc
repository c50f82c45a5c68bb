#include "core/shared_counter.h"

#include <exception>
#include <new>

#include "core/parallel.h"

namespace tribofem {

SharedCounter::SharedCounter(MPI_Comm comm) : ranks_(size_of(comm)) {
  const int rank = rank_of(comm);
  MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine_);
  ranks_here_.resize(size_of(machine_));
  MPI_Allgather(&rank, 1, MPI_INT, ranks_here_.data(), 1, MPI_INT, machine_);
  if (ranks_here_.size() == 1) return;

  // An atomic in shared memory needs no answer from a rank that is busy, as MPI's remote access may.
  static_assert(std::atomic<std::size_t>::is_always_lock_free);
  const bool hosts = rank == ranks_here_.front();
  MPI_Aint size = hosts ? sizeof(own_count_) : 0;
  int unit = 1;
  void* place = nullptr;
  MPI_Comm_set_errhandler(machine_, MPI_ERRORS_RETURN);
  if (any_over(machine_,
               MPI_Win_allocate_shared(size, unit, MPI_INFO_NULL, machine_, &place, &memory_) != MPI_SUCCESS)) {
    memory_ = MPI_WIN_NULL;
    ranks_here_ = {rank};
    return;
  }
  MPI_Win_shared_query(memory_, 0, &size, &unit, &place);
  count_ = hosts ? new (place) std::atomic<std::size_t>(0) : static_cast<std::atomic<std::size_t>*>(place);
  MPI_Barrier(machine_);
}

SharedCounter::~SharedCounter() {
  if (std::uncaught_exceptions() > 0) return;  // freeing waits for the other ranks, which know nothing of the fault
  if (memory_ != MPI_WIN_NULL) MPI_Win_free(&memory_);
  MPI_Comm_free(&machine_);
}

std::size_t SharedCounter::next() {
  const std::size_t taken = (*count_)++;
  return taken / ranks_here_.size() * ranks_ + ranks_here_[taken % ranks_here_.size()];
}

}  // namespace tribofem
