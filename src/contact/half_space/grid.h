#pragma once

#include <mpi.h>

#include <array>
#include <optional>
#include <vector>

#include "core/plane.h"
#include "core/row_blocks.h"

namespace tribofem::half_space {

/// The cells along x and y.
using CellCounts = std::array<int, 2>;

/// A value for each cell of the rows that this rank owns; x runs fastest.
using CellValues = std::vector<double>;

using tribofem::RowRange;
using tribofem::share_of;

/// Equal rectangular cells on a window, with the rows shared among the ranks.
struct Grid {
  Grid() = default;
  Grid(MPI_Comm communicator, const Box& window, CellCounts counts);

  MPI_Comm comm = MPI_COMM_SELF;
  int nx = 0;
  int ny = 0;
  Vec2 low;   ///< the window's lowest corner
  Vec2 cell;  ///< a cell's sides
  RowRange own;
  bool is_line = false;      ///< whether its one row is a line contact, in plane strain
  bool is_periodic = false;  ///< whether the window repeats without end

  Vec2 center(int i, int j) const { return {low.x + (i + 0.5) * cell.x, low.y + (j + 0.5) * cell.y}; }
  Box window() const { return {low, {low.x + nx * cell.x, low.y + ny * cell.y}}; }
  double cell_area() const { return cell.x * cell.y; }
  std::size_t cell_count() const { return static_cast<std::size_t>(nx) * ny; }
  std::size_t own_count() const { return static_cast<std::size_t>(nx) * own.count(); }
  /// The place in CellValues of a cell of an own row.
  std::size_t index(int i, int j) const { return static_cast<std::size_t>(j - own.first) * nx + i; }

  /// With the cells joined in pairs along each direction that has more than so many. An odd count widens the window.
  Grid coarsened(CellCounts above) const;
  /// The cells as elasticity sees them: those of a line are drawn out until their ends are not felt.
  Grid in_plane_strain() const;
  /// The larger side of a cell, among those along which anything changes.
  double coarsest_side() const { return is_line ? cell.x : std::max(cell.x, cell.y); }
};

/// The parts along x and y of a vector in each cell.
using CellVectors = std::array<CellValues, 2>;

/// Does the same to both parts, if there are any.
template <class Map>
std::optional<CellVectors> mapped(const std::optional<CellVectors>& vectors, const Map& map) {
  if (!vectors) return std::nullopt;
  CellValues along_x = map((*vectors)[0]);
  return CellVectors{std::move(along_x), map((*vectors)[1])};
}

/// Over the whole window, on all ranks.
double integral(const Grid& grid, const CellValues& values);
/// The integrals of x and of y times the values.
Vec2 first_moments(const Grid& grid, const CellValues& values);

/// The rows that this rank asks for, from whichever ranks own them. A row may hold several values for each cell.
std::vector<double> fetch_rows(const Grid& grid, const std::vector<double>& values, RowRange wanted, int per_cell = 1);

/// The values of the rank's own cells and of their neighbors. Beyond the window, they are those of its edge.
class CellNeighborhood {
 public:
  CellNeighborhood(const Grid& grid, const CellValues& values)
      : nx_(grid.nx),
        rows_(overlap({grid.own.first - 1, grid.own.end + 1}, {0, grid.ny})),
        values_(fetch_rows(grid, values, rows_)) {}

  double operator()(int i, int j) const {
    return values_[static_cast<std::size_t>(std::clamp(j, rows_.first, rows_.end - 1) - rows_.first) * nx_ +
                   std::clamp(i, 0, nx_ - 1)];
  }

 private:
  int nx_;
  RowRange rows_;
  std::vector<double> values_;
};

/// What a coarse cell counts for its part beyond the fine grid's window.
enum class Overhang { zero, ignored };

/// The means over the cells of `coarse`, which comes from `fine` by coarsened().
CellValues coarse_means(const Grid& fine, const CellValues& values, const Grid& coarse, Overhang overhang);

/// Coarsens the grid until it has at most so many cells, and returns the means on it, with zero beyond the window.
CellValues coarsen_to(CellCounts most, Grid& grid, CellValues values);

/// Bilinear between the centers of `from`, and zero outside its window.
CellValues interpolate(const Grid& from, const CellValues& values, const Grid& to);

/// Gives each cell of `fine` the value of the cell of `coarse` that it lies in.
CellValues spread_to_fine(const Grid& coarse, const CellValues& values, const Grid& fine);

}  // namespace tribofem::half_space
