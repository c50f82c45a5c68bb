// Fills the holes of a height map, whose rows may be spread over ranks.
#include <algorithm>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/row_blocks.h"
#include "input/surfaces/height_map.h"

namespace tribofem {
namespace {

/// A rank's rows between copies of the row below and the row above, which are NaN where there is none.
class BorderedRows {
 public:
  BorderedRows(MPI_Comm comm, HeightMap& map)
      : comm_(comm), own_(map.heights), width_(map.x.size()), rows_(static_cast<int>(map.y.size())) {}

  void update_borders() {
    const RowRange own = share_of(rows_, comm_);
    for (auto [border, row] : {std::pair{&below_, own.first - 1}, {&above_, own.end}}) {
      *border = fetch_rows(comm_, rows_, static_cast<int>(width_), own_, overlap({row, row + 1}, {0, rows_}));
      border->resize(width_, not_a_number);
    }
  }

  /// Of the four that are known; NaN if none is.
  double mean_of_neighbors(std::size_t at) const {
    const std::size_t column = at % width_;
    double sum = 0;
    int known = 0;
    for (const double height :
         {column > 0 ? own_[at - 1] : not_a_number, column + 1 < width_ ? own_[at + 1] : not_a_number,
          at >= width_ ? own_[at - width_] : below_[column],
          at + width_ < own_.size() ? own_[at + width_] : above_[column]})
      if (!std::isnan(height)) {
        sum += height;
        ++known;
      }
    return known > 0 ? sum / known : not_a_number;
  }

  /// The missing points beside those just filled, and beside the borders, where another rank may have filled some.
  std::vector<std::size_t> next_to(const std::vector<std::size_t>& filled) const {
    std::vector<std::size_t> next;
    const auto include = [&](std::size_t at) {
      if (at < own_.size() && std::isnan(own_[at])) next.push_back(at);
    };
    for (const std::size_t at : filled)
      for (const std::size_t other : {at - 1, at + 1, at - width_, at + width_}) include(other);
    for (std::size_t column = 0; column < width_; ++column) {
      include(column);
      include(own_.size() - 1 - column);
    }
    std::sort(next.begin(), next.end());
    next.erase(std::unique(next.begin(), next.end()), next.end());
    return next;
  }

 private:
  MPI_Comm comm_;
  const std::vector<double>& own_;
  std::size_t width_;
  int rows_;
  std::vector<double> below_;
  std::vector<double> above_;
};

}  // namespace

void fill_missing_points(MPI_Comm comm, HeightMap& map) {
  std::vector<std::size_t> rim;
  for (std::size_t at = 0; at < map.heights.size(); ++at)
    if (std::isnan(map.heights[at])) rim.push_back(at);
  const auto total = [&](std::size_t count) {
    return static_cast<std::size_t>(sum_over(comm, static_cast<double>(count)));
  };
  map.filled = total(rim.size());

  if (map.filled > 0)
    map.warnings.push_back(std::to_string(map.filled) + " missing points of the height map were filled in.");

  BorderedRows rows(comm, map);
  for (std::size_t left = map.filled; left > 0;) {
    rows.update_borders();
    std::vector<std::size_t> filled;
    std::vector<double> means;
    for (const std::size_t at : rim)
      if (const double mean = rows.mean_of_neighbors(at); !std::isnan(mean)) {
        filled.push_back(at);
        means.push_back(mean);
      }
    for (std::size_t k = 0; k < filled.size(); ++k) map.heights[filled[k]] = means[k];
    const std::size_t progress = total(filled.size());
    if (progress == 0) throw bad_input("there are no heights to fill the missing points from.");
    left -= progress;
    rim = rows.next_to(filled);
  }
}

}  // namespace tribofem
