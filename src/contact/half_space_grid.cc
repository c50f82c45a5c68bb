#include "contact/half_space_grid.h"

#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

RowRange overlap(RowRange a, RowRange b) {
  const int first = std::max(a.first, b.first);
  return {first, std::max(first, std::min(a.end, b.end))};
}

/// 1 where a direction was coarsened, else 0: a fine index shifted by this is the coarse one.
int shift(int fine_count, int coarse_count) { return coarse_count < fine_count ? 1 : 0; }

}  // namespace

RowRange share_of(int rows, int rank, int ranks) {
  const int block = (rows + ranks - 1) / ranks;
  return {std::min(rows, rank * block), std::min(rows, (rank + 1) * block)};
}

Grid::Grid(MPI_Comm communicator, const Box& window, CellCounts counts)
    : comm(communicator),
      nx(counts[0]),
      ny(counts[1]),
      low(window.low),
      cell{window.size().x / nx, window.size().y / ny},
      own(share_of(ny, rank_of(comm), size_of(comm))) {}

Grid Grid::coarsened(CellCounts above) const {
  Grid coarse = *this;
  if (nx > above[0]) coarse.nx = (nx + 1) / 2, coarse.cell.x *= 2;
  if (ny > above[1]) coarse.ny = (ny + 1) / 2, coarse.cell.y *= 2;
  coarse.own = share_of(coarse.ny, rank_of(comm), size_of(comm));
  return coarse;
}

std::vector<double> fetch_rows(const Grid& grid, const std::vector<double>& values, RowRange wanted, int per_cell) {
  const int ranks = size_of(grid.comm);
  std::vector<RowRange> wishes(ranks);
  MPI_Allgather(&wanted, 2, MPI_INT, wishes.data(), 2, MPI_INT, grid.comm);

  const int width = grid.nx * per_cell;
  std::vector<int> sent(ranks), sent_from(ranks), received(ranks), received_at(ranks);
  for (int rank = 0; rank < ranks; ++rank) {
    const RowRange out = overlap(grid.own, wishes[rank]);
    const RowRange in = overlap(share_of(grid.ny, rank, ranks), wanted);
    sent[rank] = out.count() * width;
    sent_from[rank] = out.count() > 0 ? (out.first - grid.own.first) * width : 0;
    received[rank] = in.count() * width;
    received_at[rank] = in.count() > 0 ? (in.first - wanted.first) * width : 0;
  }
  std::vector<double> rows(static_cast<std::size_t>(wanted.count()) * width);
  MPI_Alltoallv(values.data(), sent.data(), sent_from.data(), MPI_DOUBLE, rows.data(), received.data(),
                received_at.data(), MPI_DOUBLE, grid.comm);
  return rows;
}

CellValues coarse_means(const Grid& fine, const CellValues& values, const Grid& coarse, Overhang overhang) {
  const int sx = shift(fine.nx, coarse.nx);
  const int sy = shift(fine.ny, coarse.ny);
  const RowRange needed = overlap({coarse.own.first << sy, coarse.own.end << sy}, {0, fine.ny});
  const std::vector<double> rows = fetch_rows(fine, values, needed);

  const auto weight = [&](int index, int count, int by) {
    const bool single = by == 0 || (overhang == Overhang::ignored && index == count - 1 && count % 2 == 1);
    return single ? 1 : 0.5;
  };
  CellValues means(coarse.own_count());
  const double* value = rows.data();
  for (int j = needed.first; j < needed.end; ++j)
    for (int i = 0; i < fine.nx; ++i)
      means[coarse.index(i >> sx, j >> sy)] += weight(i, fine.nx, sx) * weight(j, fine.ny, sy) * *value++;
  return means;
}

CellValues spread_to_fine(const Grid& coarse, const CellValues& values, const Grid& fine) {
  const int sx = shift(fine.nx, coarse.nx);
  const int sy = shift(fine.ny, coarse.ny);
  const RowRange needed{fine.own.first >> sy, (fine.own.end + sy) >> sy};
  const std::vector<double> rows = fetch_rows(coarse, values, needed);

  CellValues spread(fine.own_count());
  for (int j = fine.own.first; j < fine.own.end; ++j) {
    const double* row = &rows[static_cast<std::size_t>((j >> sy) - needed.first) * coarse.nx];
    for (int i = 0; i < fine.nx; ++i) spread[fine.index(i, j)] = row[i >> sx];
  }
  return spread;
}

}  // namespace tribofem::half_space
