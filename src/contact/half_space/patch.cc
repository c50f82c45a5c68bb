#include "contact/half_space/grid_contact.h"

#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

double near_edge(const std::vector<double>& pressures) {
  return static_cast<double>(pressures.size()) - far_edge({pressures.rbegin(), pressures.rend()});
}

int place_of_largest(const std::vector<double>& values) {
  // The first of equals, whatever the rounding: a symmetric contact has several.
  const double largest = *std::max_element(values.begin(), values.end());
  const auto first = std::find_if(values.begin(), values.end(), [&](double v) { return v >= largest * (1 - 1e-9); });
  return static_cast<int>(first - values.begin());
}

}  // namespace

// Near the edge of a smooth contact p^2 is linear. The last cell that presses is partly outside, so the line goes
// through the two before it. If it runs far beyond, the pressure drops like a step, as on a worn scar.
double far_edge(const std::vector<double>& pressures) {
  int last = static_cast<int>(pressures.size()) - 1;
  while (last > 0 && pressures[last] <= 0) --last;
  const bool open = last + 1 < static_cast<int>(pressures.size());
  if (!open || last < 4 || pressures[last - 2] <= pressures[last - 1]) return last + 1;
  const double beyond = square(pressures[last - 1]) / (square(pressures[last - 2]) - square(pressures[last - 1]));
  return beyond > 2.5 ? last + 1 : last - 0.5 + std::clamp(beyond, 1.0, 2.0);
}

GridContact coarse_loads(const GridContact& contact, CellCounts most) {
  GridContact coarse;
  const auto means = [&](const CellValues& values) { return coarsen_to(most, coarse.grid = contact.grid, values); };
  coarse.pressure = means(contact.pressure);
  coarse.traction = mapped(contact.traction, means);
  return coarse;
}

Patch survey_patch(const GridContact& contact) {
  const Grid& grid = contact.grid;
  std::vector<double> column_peaks(grid.nx);
  std::vector<double> row_peaks(grid.ny);
  double touching = 0;
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i) {
      const double pressure = contact.pressure[grid.index(i, j)];
      column_peaks[i] = std::max(column_peaks[i], pressure);
      row_peaks[j] = std::max(row_peaks[j], pressure);
      touching += pressure > 0 ? 1 : 0;
    }
  max_over(grid.comm, column_peaks);
  max_over(grid.comm, row_peaks);
  touching = sum_over(grid.comm, touching);

  Patch patch;
  const int peak_row = place_of_largest(row_peaks);
  patch.peak_pressure = row_peaks[peak_row];
  patch.peak_cell = {place_of_largest(section(grid, contact.pressure, 0, {0, peak_row})), peak_row};
  patch.cells = static_cast<std::size_t>(touching);
  patch.area = touching * grid.cell_area();
  patch.extent = {grid.low + Vec2{near_edge(column_peaks) * grid.cell.x, near_edge(row_peaks) * grid.cell.y},
                  grid.low + Vec2{far_edge(column_peaks) * grid.cell.x, far_edge(row_peaks) * grid.cell.y}};
  if (!grid.is_periodic)
    patch.reaches_edge = {column_peaks.front() > 0 || column_peaks.back() > 0,
                          !grid.is_line && (row_peaks.front() > 0 || row_peaks.back() > 0)};
  if (const double deepest = largest_of(grid.comm, contact.flattening); deepest > 0) {
    double yielded = 0;
    double first = infinity;
    for (std::size_t at = 0; at < contact.flattening.size(); ++at) {
      yielded += contact.flattening[at] > 0 ? 1 : 0;
      if (contact.flattening[at] >= deepest * (1 - 1e-5))
        first = std::min(first, 1.0 * grid.own.first * grid.nx + static_cast<double>(at));
    }
    const auto cell = static_cast<int>(min_over(grid.comm, first));
    patch.peak_cell = {cell % grid.nx, cell / grid.nx};
    patch.yielded_cells = static_cast<std::size_t>(sum_over(grid.comm, yielded));
    patch.deepest_flattening = deepest;
  }
  return patch;
}

Box near_contact(const GridContact& contact) {
  const Grid& grid = contact.grid;
  const CellNeighborhood gap(grid, contact.gap);
  Box box;
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i) {
      const auto [least, most] = std::minmax({gap(i - 1, j), gap(i + 1, j), gap(i, j - 1), gap(i, j + 1)});
      if (least <= 0 || 2 * gap(i, j) <= most) box.include(grid.center(i, j));
    }
  std::vector<double> bounds{-box.low.x, -box.low.y, box.high.x, box.high.y};
  max_over(grid.comm, bounds);
  return {Vec2{-bounds[0], -bounds[1]} - grid.cell, Vec2{bounds[2], bounds[3]} + grid.cell};
}

std::vector<double> section(const Grid& grid, const CellValues& values, int direction, std::array<int, 2> cell) {
  if (direction == 0) return fetch_rows(grid, values, {cell[1], cell[1] + 1});
  std::vector<double> column(grid.ny);
  for (int j = grid.own.first; j < grid.own.end; ++j) column[j] = values[grid.index(cell[0], j)];
  sum_over(grid.comm, column);
  return column;
}

}  // namespace tribofem::half_space
