#include "contact/lubricated/graded_grid.h"

#include <numeric>

#include "core/parallel.h"
#include "mesh/generators.h"

namespace tribofem::ehl {

int Axis::cell_at(double place) const {
  return static_cast<int>(std::upper_bound(edges.begin() + 1, edges.end() - 1, place) - edges.begin()) - 1;
}

Axis Axis::halved() const {
  Axis fine{{edges.front()}};
  for (int cell = 0; cell < count(); ++cell) fine.edges.insert(fine.edges.end(), {center(cell), edges[cell + 1]});
  return fine;
}

GradedGrid::GradedGrid(MPI_Comm communicator, Axis along_x, Axis along_y, bool mirrored)
    : comm(communicator),
      x(std::move(along_x)),
      y(std::move(along_y)),
      own(share_of(y.count(), comm)),
      is_mirrored(mirrored) {}

GradedGrid::GradedGrid(const half_space::Grid& even)
    : GradedGrid(even.comm, {even_lines(even.low.x, even.window().high.x, even.nx)},
                 {even_lines(even.low.y, even.window().high.y, even.ny)}) {}

double GradedGrid::integral(const CellValues& values) const {
  double sum = 0;
  for_each([&](int i, int j, std::size_t at) { sum += area(i, j) * values[at]; });
  return sum_over(comm, sum);
}

Rows::Rows(const GradedGrid& grid, const CellValues& values, RowRange wanted)
    : nx_(grid.x.count()),
      rows_(overlap(wanted, {0, grid.y.count()})),
      values_(fetch_rows(grid.comm, grid.y.count(), nx_, values, rows_)) {}

Resampling::Resampling(const GradedGrid& from, const GradedGrid& to, Within within)
    : comm_(from.comm),
      source_columns_(from.x.count()),
      source_rows_(from.y.count()),
      along_x_(weights(from.x, to.x, {0, to.x.count()}, within, false)),
      along_y_(weights(from.y, to.y, to.own, within, from.is_mirrored)) {}

std::vector<Resampling::Weights> Resampling::weights(const Axis& from, const Axis& to, RowRange cells, Within within,
                                                     bool mirrored) {
  std::vector<Weights> all;
  for (int cell = cells.first; cell < cells.end; ++cell) {
    const bool turns = mirrored && to.center(cell) < 0;
    const double low = turns ? -to.edges[cell + 1] : to.edges[cell];
    const double high = turns ? -to.edges[cell] : to.edges[cell + 1];
    const double center = (low + high) / 2;
    const double width = high - low;
    const int holder = from.cell_at(center);
    const int left = center < from.center(holder) ? holder - 1 : holder;
    if (within == Within::linear && width < 0.99 * from.width(holder) && left >= 0 && left + 1 < from.count()) {
      const double share = (center - from.center(left)) / (from.center(left + 1) - from.center(left));
      all.push_back({left, {1 - share, share}});
      continue;
    }
    const double rounding = 1e-7 * width;
    Weights& run = all.emplace_back(Weights{from.cell_at(low + rounding)});
    for (int source = run.first; source < from.count(); ++source) {
      const double shared = std::min(high, from.edges[source + 1]) - std::max(low, from.edges[source]);
      if (shared < rounding / 2) break;
      run.values.push_back(shared / width);
    }
  }
  return all;
}

CellValues Resampling::operator()(const CellValues& values) const {
  const std::size_t width = along_x_.size();
  CellValues rows;
  rows.reserve(values.size() / source_columns_ * width);
  for (std::size_t start = 0; start < values.size(); start += source_columns_)
    for (const Weights& run : along_x_)
      rows.push_back(std::inner_product(run.values.begin(), run.values.end(), &values[start + run.first], 0.0));

  RowRange needed{along_y_.empty() ? 0 : source_rows_, 0};
  for (const Weights& run : along_y_)
    needed = {std::min(needed.first, run.first), std::max(needed.end, run.first + static_cast<int>(run.values.size()))};
  rows = fetch_rows(comm_, source_rows_, static_cast<int>(width), rows, needed);

  CellValues result(width * along_y_.size());
  for (std::size_t j = 0; j < along_y_.size(); ++j)
    for (std::size_t k = 0; k < along_y_[j].values.size(); ++k) {
      const double* row = &rows[(along_y_[j].first - needed.first + k) * width];
      const double weight = along_y_[j].values[k];
      for (std::size_t i = 0; i < width; ++i) result[j * width + i] += weight * row[i];
    }
  return result;
}

}  // namespace tribofem::ehl
