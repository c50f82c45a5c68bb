#pragma once

#include <vector>

#include "contact/half_space/grid.h"

namespace tribofem::ehl {

using half_space::CellValues;

/// Cells side by side on a line.
struct Axis {
  std::vector<double> edges;

  int count() const { return static_cast<int>(edges.size()) - 1; }
  double center(int cell) const { return (edges[cell] + edges[cell + 1]) / 2; }
  double width(int cell) const { return edges[cell + 1] - edges[cell]; }
  /// The cell that holds a place, or else the nearest.
  int cell_at(double place) const;

  Axis halved() const;
};

/// The product of two axes, with the rows shared among the ranks as on the half-space's grid.
struct GradedGrid {
  GradedGrid(MPI_Comm communicator, Axis along_x, Axis along_y, bool mirrored = false);
  explicit GradedGrid(const half_space::Grid& even);

  MPI_Comm comm;
  Axis x;
  Axis y;
  RowRange own;
  bool is_mirrored;  ///< whether it starts at y = 0, and stands for its mirror image too

  bool is_line() const { return y.count() == 1; }
  Vec2 center(int i, int j) const { return {x.center(i), y.center(j)}; }
  /// With that of its mirror image.
  double area(int i, int j) const { return (is_mirrored ? 2 : 1) * x.width(i) * y.width(j); }
  std::size_t cell_count() const { return static_cast<std::size_t>(x.count()) * y.count(); }
  std::size_t own_count() const { return static_cast<std::size_t>(x.count()) * own.count(); }

  /// Calls visit(i, j, place in CellValues) for the rank's own cells.
  template <class Visit>
  void for_each(const Visit& visit) const {
    std::size_t at = 0;
    for (int j = own.first; j < own.end; ++j)
      for (int i = 0; i < x.count(); ++i) visit(i, j, at++);
  }

  /// The values of value(i, j, place in CellValues).
  template <class Value>
  CellValues map(const Value& value) const {
    CellValues values(own_count());
    for_each([&](int i, int j, std::size_t at) { values[at] = value(i, j, at); });
    return values;
  }

  /// Of the row that holds this y, or its mirror image.
  double row_width_at(double at) const { return y.width(y.cell_at(is_mirrored ? std::abs(at) : at)); }

  /// Over all ranks.
  double integral(const CellValues& values) const;
};

/// The values in some rows of a grid, whichever ranks own them.
class Rows {
 public:
  Rows(const GradedGrid& grid, const CellValues& values, RowRange wanted);
  /// The rank's own, and one more on each side.
  static Rows around_own(const GradedGrid& grid, const CellValues& values) {
    return {grid, values, {grid.own.first - 1, grid.own.end + 1}};
  }

  const double& operator()(int i, int j) const { return values_[static_cast<std::size_t>(j - rows_.first) * nx_ + i]; }

 private:
  int nx_;
  RowRange rows_;
  std::vector<double> values_;
};

/// Takes values from one grid to another. Each cell gets the mean of what lies under it, with zero beyond the grid.
/// A mirrored grid gives both its halves, to cells that end at y = 0.
class Resampling {
 public:
  /// What a cell gets that lies in a larger one.
  enum class Within { constant, linear };

  Resampling(const GradedGrid& from, const GradedGrid& to, Within within);

  CellValues operator()(const CellValues& values) const;

 private:
  /// Of a run of cells on the source's axis.
  struct Weights {
    int first = 0;
    std::vector<double> values = {};
  };
  static std::vector<Weights> weights(const Axis& from, const Axis& to, RowRange cells, Within within, bool mirrored);

  MPI_Comm comm_;
  int source_columns_;
  int source_rows_;
  std::vector<Weights> along_x_;
  std::vector<Weights> along_y_;  ///< for the own rows of the target
};

}  // namespace tribofem::ehl
