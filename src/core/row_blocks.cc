#include "core/row_blocks.h"

#include <algorithm>

#include "core/parallel.h"

namespace tribofem {

RowRange overlap(RowRange a, RowRange b) {
  const int first = std::max(a.first, b.first);
  return {first, std::max(first, std::min(a.end, b.end))};
}

RowRange share_of(int rows, int rank, int ranks) {
  const int block = (rows + ranks - 1) / ranks;
  return {std::min(rows, rank * block), std::min(rows, (rank + 1) * block)};
}

RowRange share_of(int rows, MPI_Comm comm) { return share_of(rows, rank_of(comm), size_of(comm)); }

std::vector<double> fetch_rows(MPI_Comm comm, int rows, int width, const std::vector<double>& values, RowRange wanted) {
  const int ranks = size_of(comm);
  std::vector<RowRange> wishes(ranks);
  MPI_Allgather(&wanted, 2, MPI_INT, wishes.data(), 2, MPI_INT, comm);

  const RowRange own = share_of(rows, comm);
  std::vector<int> sent(ranks), sent_from(ranks), received(ranks), received_at(ranks);
  for (int rank = 0; rank < ranks; ++rank) {
    const RowRange out = overlap(own, wishes[rank]);
    const RowRange in = overlap(share_of(rows, rank, ranks), wanted);
    sent[rank] = out.count() * width;
    sent_from[rank] = out.count() > 0 ? (out.first - own.first) * width : 0;
    received[rank] = in.count() * width;
    received_at[rank] = in.count() > 0 ? (in.first - wanted.first) * width : 0;
  }
  std::vector<double> fetched(static_cast<std::size_t>(wanted.count()) * width);
  MPI_Alltoallv(values.data(), sent.data(), sent_from.data(), MPI_DOUBLE, fetched.data(), received.data(),
                received_at.data(), MPI_DOUBLE, comm);
  return fetched;
}

}  // namespace tribofem
