#include "contact/lubricated/deflection.h"

#include "contact/half_space/compliance.h"

namespace tribofem::ehl {

Deflection::Window::Window(const GradedGrid& grid, const half_space::Grid& even)
    : cells(even),
      compliance(even, half_space::Padding::full),
      inward(grid, GradedGrid(even), Resampling::Within::constant),
      outward(GradedGrid(even), grid, Resampling::Within::linear),
      holds(grid.map([&, box = even.window()](int i, int j, std::size_t) {
        const Vec2 at = grid.center(i, j);
        return box.low.x < at.x && at.x < box.high.x && box.low.y < at.y && at.y < box.high.y ? 1.0 : 0.0;
      })) {}

CellValues Deflection::Window::apply(const CellValues& pressure) {
  CellValues displacement;
  compliance.apply(inward(pressure), displacement);
  return outward(displacement);
}

Deflection::Deflection(const GradedGrid& grid, const std::vector<half_space::Grid>& windows, double contact_modulus)
    : modulus(contact_modulus) {
  // Any datum will do for a line, if all windows share it.
  const double datum = windows.front().window().size().x / 2;
  for (const half_space::Grid& window : windows)
    windows_.emplace_back(grid, window)
        .compliance.set_kernel(grid.is_line() ? strip_kernel(window, modulus, datum)
                                              : compliance_kernel(window, modulus));
}

CellValues Deflection::operator()(const CellValues& pressure) {
  CellValues sum = near(pressure);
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
