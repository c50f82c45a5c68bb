#include "contact/half_space/compliance.h"

#include <Eigen/Dense>

#include "contact/half_space/pressure_solver.h"
#include "core/parallel.h"
#include "theory/surface_loads.h"

namespace tribofem::half_space {

Kernel compliance_kernel(const Grid& grid, double modulus) {
  const auto corners = [&](int j) {
    std::vector<double> row(grid.nx + 1);
    for (int i = 0; i <= grid.nx; ++i)
      row[i] = theory::love_primitive((i - 0.5) * grid.cell.x, (j - 0.5) * grid.cell.y) / (pi * modulus);
    return row;
  };
  Kernel kernel{CellValues(grid.own_count())};
  std::vector<double> below = corners(grid.own.first);
  for (int j = grid.own.first; j < grid.own.end; ++j) {
    std::vector<double> above = corners(j + 1);
    for (int i = 0; i < grid.nx; ++i)
      kernel.even_in_x[grid.index(i, j)] = (above[i + 1] - above[i]) - (below[i + 1] - below[i]);
    below = std::move(above);
  }
  return kernel;
}

// A wave of pressure sinks the surfaces by 2 / (k E*). The mean pressure has no such depth, and takes that of a wave
// twice as long as the window, which keeps the kernel positive.
Kernel periodic_kernel(const Grid& grid, double modulus) {
  const Vec2 size = grid.window().size();
  const auto cosines = [](int count) {
    Eigen::MatrixXd table(count, count);
    for (int i = 0; i < count; ++i)
      for (int m = 0; m < count; ++m) table(i, m) = std::cos(2 * pi * (i * m % count) / count) / count;
    return table;
  };
  Eigen::MatrixXd depths(grid.nx, grid.ny);
  for (int m = 0; m < grid.nx; ++m)
    for (int n = 0; n < grid.ny; ++n) {
      const double waves = std::hypot(std::min(m, grid.nx - m) / size.x, std::min(n, grid.ny - n) / size.y);
      depths(m, n) = 1 / (pi * modulus * (waves > 0 ? waves : 0.5 / std::max(size.x, size.y)));
    }
  const Eigen::MatrixXd own = cosines(grid.nx) * depths * cosines(grid.ny).middleCols(grid.own.first, grid.own.count());
  return {{own.data(), own.data() + own.size()}};
}

Kernel strip_kernel(const Grid& grid, double modulus, double datum) {
  const auto primitive = [&](double x) { return 2 * x * (1 - std::log(std::abs(x) / datum)) / (pi * modulus); };
  Kernel kernel{CellValues(grid.own_count())};
  for (std::size_t i = 0; i < kernel.even_in_x.size(); ++i) {
    const double x = static_cast<double>(i) * grid.cell.x;
    kernel.even_in_x[i] = primitive(x + grid.cell.x / 2) - primitive(x - grid.cell.x / 2);
  }
  return kernel;
}

Compliance::Compliance(const Grid& cells, Elasticity bodies) : grid(cells), elasticity(std::move(bodies)) {
  const Kernel kernel = elasticity.kernel(grid);
  forward_.set_kernel(kernel);
  rough_.set_kernel(kernel);
  inverse_.set_kernel(kernel);
  // Cut off at the thin padding, the kernel may have eigenvalues near zero or below, which the true one has not.
  const double diagonal = grid.own.holds(0) ? kernel.even_in_x[0] : 0;
  inverse_.invert_kernel(0.02 * max_over(grid.comm, diagonal));
}

void Compliance::set_local(double depth_per_pressure) {
  local_ = depth_per_pressure;
  inverse_.shift_inverted_kernel(local_);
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
}

}  // namespace tribofem::half_space
