#include "contact/half_space/compliance.h"

#include <numeric>

#include "contact/half_space/pressure_solver.h"
#include "core/parallel.h"

namespace tribofem::half_space {

CellValues cell_integrals(const Grid& grid, const PlaneFunction& primitive) {
  const auto corners = [&](int j) {
    std::vector<double> row(grid.nx + 1);
    for (int i = 0; i <= grid.nx; ++i) row[i] = primitive({(i - 0.5) * grid.cell.x, (j - 0.5) * grid.cell.y});
    return row;
  };
  CellValues values(grid.own_count());
  std::vector<double> below = corners(grid.own.first);
  for (int j = grid.own.first; j < grid.own.end; ++j) {
    std::vector<double> above = corners(j + 1);
    for (int i = 0; i < grid.nx; ++i) values[grid.index(i, j)] = (above[i + 1] - above[i]) - (below[i + 1] - below[i]);
    below = std::move(above);
  }
  return values;
}

double set_inverse(const Grid& grid, const Kernel& kernel, BasicConvolution<float>& inverse) {
  // That of a line holds an arbitrary datum, which the difference to the next cell does not.
  const CellValues& values = kernel.even_in_x;
  const double own = !grid.own.holds(0) ? 0 : grid.is_line && grid.nx > 1 ? 2 * (values[0] - values[1]) : values[0];
  const double diagonal = max_over(grid.comm, own);
  inverse.set_kernel(kernel);
  // Cut off at the thin padding, the kernel may have eigenvalues near zero or below, which the true one has not.
  inverse.invert_kernel(0.02 * diagonal);
  return diagonal;
}

Compliance::Compliance(const Grid& cells, Elasticity bodies) : grid(cells), elasticity(std::move(bodies)) {
  if (grid.is_periodic) {
    const Response response = elasticity.response(grid);
    forward_.set_response(response);
    rough_.set_response(response);
    inverse_.set_response(response);
    inverse_.invert_kernel(1e-6 * response({pi / grid.cell.x, pi / grid.cell.y}).real());
    return;
  }
  const Kernel kernel = elasticity.kernel(grid);
  forward_.set_kernel(kernel);
  rough_.set_kernel(kernel);
  diagonal_ = set_inverse(grid, kernel, inverse_);
}

void Compliance::set_wear(CellValues of_own_cell, CellValues of_own_row) {
  local_ = smallest_of(grid.comm, of_own_cell);
  inverse_.shift_inverted_kernel(local_);
  for (double& depth : of_own_cell) depth -= local_;
  of_cell_ = largest_of(grid.comm, of_own_cell) > 0 ? std::move(of_own_cell) : CellValues{};
  of_row_ = largest_of(grid.comm, of_own_row) > 0 ? std::move(of_own_row) : CellValues{};
}

void Compliance::apply(const CellValues& pressure, CellValues& displacement) {
  forward_.apply(pressure, displacement);
  add_local(pressure, displacement);
}

void Compliance::apply_roughly(const CellValues& pressure, CellValues& displacement) {
  rough_.apply(pressure, displacement);
  add_local(pressure, displacement);
}

void Compliance::add_local(const CellValues& pressure, CellValues& displacement) const {
  if (local_ != 0)
    for (std::size_t at = 0; at < pressure.size(); ++at) displacement[at] += local_ * pressure[at];
  for (std::size_t at = 0; at < of_cell_.size(); ++at) displacement[at] += of_cell_[at] * pressure[at];
  for (std::size_t start = 0; start < of_row_.size(); start += grid.nx) {
    const double depth = of_row_[start] * std::reduce(&pressure[start], &pressure[start] + grid.nx);
    for (int i = 0; i < grid.nx; ++i) displacement[start + i] += depth;
  }
}

// Where wear is far softer than the elasticity, its own inverse is the better one. So a cell's value, and then a row's
// mean, is shared between the two, by the elasticity's part in their sum.
std::vector<double> Compliance::apply_inverse(const std::vector<std::size_t>& cells, std::vector<double> displacement) {
  const double elastic = diagonal_ + local_;
  const auto by_wear = [&](double part) { return (1 - square(part)) * part / elastic; };
  struct Row {
    std::size_t first, end;
    double part, mean;
  };
  std::vector<Row> rows;
  for (std::size_t first = 0, end = 0; first < cells.size() && !of_row_.empty(); first = end) {
    while (end < cells.size() && cells[end] / grid.nx == cells[first] / grid.nx) ++end;
    rows.push_back({first, end, elastic / (elastic + of_row_[cells[first]] * static_cast<double>(end - first)), 0});
  }
  const auto scale_mean = [](const Row& row, double added, std::vector<double>& values) {
    const double mean =
        std::reduce(values.data() + row.first, values.data() + row.end) / static_cast<double>(row.end - row.first);
    for (std::size_t k = row.first; k < row.end; ++k) values[k] += (row.part - 1) * mean + added;
    return mean;
  };
  for (Row& row : rows) row.mean = scale_mean(row, 0, displacement);

  const auto part = [&](std::size_t k) { return elastic / (elastic + of_cell_[cells[k]]); };
  const std::vector<double> whole = of_cell_.empty() ? std::vector<double>{} : displacement;
  for (std::size_t k = 0; k < whole.size(); ++k) displacement[k] *= part(k);
  std::vector<double> pressure = inverse_.apply_among(cells, displacement);
  for (std::size_t k = 0; k < whole.size(); ++k) pressure[k] = part(k) * pressure[k] + by_wear(part(k)) * whole[k];

  for (const Row& row : rows) scale_mean(row, by_wear(row.part) * row.mean, pressure);
  return pressure;
}

}  // namespace tribofem::half_space
