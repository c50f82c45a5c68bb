#include "contact/half_space/grid.h"

#include <numeric>

#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

/// 1 where a direction was coarsened, else 0: a fine index shifted by this is the coarse one.
int shift(int fine_count, int coarse_count) { return coarse_count < fine_count ? 1 : 0; }

}  // namespace

Grid::Grid(MPI_Comm communicator, const Box& window, CellCounts counts)
    : comm(communicator),
      nx(counts[0]),
      ny(counts[1]),
      low(window.low),
      cell{window.size().x / nx, window.size().y / ny},
      own(share_of(ny, comm)) {}

Grid Grid::coarsened(CellCounts above) const {
  Grid coarse = *this;
  if (nx > above[0]) {
    coarse.nx = (nx + 1) / 2;
    coarse.cell.x *= 2;
  }
  if (ny > above[1]) {
    coarse.ny = (ny + 1) / 2;
    coarse.cell.y *= 2;
  }
  coarse.own = share_of(coarse.ny, comm);
  return coarse;
}

Grid Grid::in_plane_strain() const {
  if (!is_line) return *this;
  Grid endless = *this;
  endless.cell.y = 1e4 * window().size().x;
  endless.low.y = -endless.cell.y / 2;
  return endless;
}

double integral(const Grid& grid, const CellValues& values) {
  return grid.cell_area() * sum_over(grid.comm, std::accumulate(values.begin(), values.end(), 0.0));
}

Vec2 first_moments(const Grid& grid, const CellValues& values) {
  Vec2 sum;
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i) sum = sum + values[grid.index(i, j)] * grid.center(i, j);
  return grid.cell_area() * Vec2{sum_over(grid.comm, sum.x), sum_over(grid.comm, sum.y)};
}

std::vector<double> fetch_rows(const Grid& grid, const std::vector<double>& values, RowRange wanted, int per_cell) {
  return tribofem::fetch_rows(grid.comm, grid.ny, grid.nx * per_cell, values, wanted);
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

CellValues coarsen_to(CellCounts most, Grid& grid, CellValues values) {
  for (; grid.nx > most[0] || grid.ny > most[1]; grid = grid.coarsened(most))
    values = coarse_means(grid, values, grid.coarsened(most), Overhang::zero);
  return values;
}

CellValues interpolate(const Grid& from, const CellValues& values, const Grid& to) {
  const auto place = [&](int i, int j) {  // in cells, from the first center
    const Vec2 offset = to.center(i, j) - from.center(0, 0);
    return Vec2{offset.x / from.cell.x, offset.y / from.cell.y};
  };
  const auto below = [](double at, int count) { return static_cast<int>(std::clamp(at, 0.0, count - 1.0)); };
  const RowRange needed{below(place(0, to.own.first).y, from.ny), below(place(0, to.own.end).y + 1, from.ny) + 1};
  const std::vector<double> rows = fetch_rows(from, values, needed);

  CellValues result(to.own_count());
  for (int j = to.own.first; j < to.own.end; ++j)
    for (int i = 0; i < to.nx; ++i) {
      const auto [x, y] = place(i, j);
      if (x < -0.5 || x > from.nx - 0.5 || y < -0.5 || y > from.ny - 0.5) continue;
      for (const int right : {0, 1})
        for (const int up : {0, 1}) {
          const auto row = static_cast<std::size_t>(below(y + up, from.ny) - needed.first);
          result[to.index(i, j)] += std::abs(x - std::floor(x) + right - 1) * std::abs(y - std::floor(y) + up - 1) *
                                    rows[row * from.nx + below(x + right, from.nx)];
        }
    }
  return result;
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
