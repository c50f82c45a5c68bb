#include "contact/lubricated/deflection.h"

#include "contact/lubricated/row_coupling.h"

namespace tribofem::ehl {
namespace {

/// A row of a convolution costs about as much as so many couplings of two rows.
constexpr int couplings_per_row = 70;

/// The grid's own rows within a window, on the window's columns.
GradedGrid rows_within(const GradedGrid& grid, const half_space::Grid& window) {
  const Box box = window.window();
  Axis rows;
  std::copy_if(grid.y.edges.begin(), grid.y.edges.end(), std::back_inserter(rows.edges), [&](double edge) {
    return edge > box.low.y - window.cell.y / 2 && edge < box.high.y + window.cell.y / 2;
  });
  return {grid.comm, GradedGrid(window).x, rows, grid.is_mirrored};
}

}  // namespace

Deflection::Window::Window(const GradedGrid& grid, const GradedGrid& cells, Sink on_cells)
    : sink(std::move(on_cells)),
      inward(grid, cells, Resampling::Within::constant),
      outward(cells, grid, Resampling::Within::linear),
      holds(grid.map([&](int i, int j, std::size_t) {
        const auto within = [](const Axis& axis, double at) {
          return axis.edges.front() < at && at < axis.edges.back();
        };
        return within(cells.x, grid.x.center(i)) && within(cells.y, grid.y.center(j)) ? 1.0 : 0.0;
      })) {}

Deflection::Deflection(const GradedGrid& grid, const std::vector<half_space::Grid>& windows,
                       half_space::Elasticity bodies)
    : elasticity(std::move(bodies)), first_(windows.front()) {
  const GradedGrid rows = rows_within(grid, first_);
  if (!grid.is_line() && square(rows.y.count()) < 1.0 * couplings_per_row * first_.ny)
    windows_.emplace_back(
        grid, rows,
        [coupling = std::make_shared<RowCoupling>(rows, elasticity)](const CellValues& pressure, bool roughly) {
          return roughly ? coupling->apply<float>(pressure) : coupling->apply<double>(pressure);
        });
  for (std::size_t k = windows_.size(); k < windows.size(); ++k) {
    auto convolution = std::make_shared<half_space::Convolution>(windows[k], half_space::Padding::full);
    convolution->set_kernel(elasticity.kernel(windows[k]));
    windows_.emplace_back(grid, GradedGrid(windows[k]), [convolution](const CellValues& pressure, bool /*roughly*/) {
      CellValues displacement;
      convolution->apply(pressure, displacement);
      return displacement;
    });
  }
}

CellValues Deflection::operator()(const CellValues& pressure) {
  CellValues sum = windows_.front().apply(pressure);
  for (std::size_t k = 1; k < windows_.size(); ++k) {
    const CellValues& inner = windows_[k - 1].holds;
    CellValues outer_pressure = pressure;
    for (std::size_t at = 0; at < sum.size(); ++at) outer_pressure[at] *= 1 - inner[at];
    const CellValues from_all = windows_[k].apply(pressure);
    const CellValues from_outer = windows_[k].apply(outer_pressure);
    for (std::size_t at = 0; at < sum.size(); ++at) sum[at] += inner[at] != 0 ? from_outer[at] : from_all[at];
  }
  return sum;
}

}  // namespace tribofem::ehl
