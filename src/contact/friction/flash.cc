#include "contact/friction/flash.h"

#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <utility>

#include "contact/half_space/compliance.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/petsc/krylov.h"

namespace tribofem::friction {
namespace {

using half_space::CellValues;
using half_space::Figure;
using half_space::Grid;

/// A point source warms the surface by exp(-z) / (2 pi k r), with z = (r - x) V / (2 kappa). That is the divergence of
/// (1 - exp(-z)) / z times the unit vector from the source, so its integral over a cell is a flux through the sides.
class MovingSource {
 public:
  explicit MovingSource(double per_length) : per_length_(per_length) {}

  /// Along +x, through the side at x. Here y = |x| sinh t.
  double across_x(double x, double low, double high) const {
    const auto z = [&](double t) {
      return 2 * per_length_ * std::abs(x) * (square(std::sinh(t / 2)) + (x < 0 ? 1 : 0));
    };
    return x * flux(z, std::asinh(low / std::abs(x)), std::asinh(high / std::abs(x)));
  }

  /// Along +y, through the side at y > 0. Here x = y sinh t.
  double across_y(double y, double low, double high) const {
    return y *
           flux([&](double t) { return per_length_ * y * std::exp(-t); }, std::asinh(low / y), std::asinh(high / y));
  }

 private:
  template <class Exponent>
  double flux(const Exponent& exponent, double from, double to) const {
    if (per_length_ == 0) return to - from;
    const auto outward = [&](double t) {
      const double z = exponent(t);
      return z > 0 ? -std::expm1(-z) / z : 1;
    };
    return boost::math::quadrature::gauss_kronrod<double, 15>::integrate(outward, from, to, 20, 1e-7);
  }

  double per_length_;
};

/// Both surfaces, and the heat that enters the first where they touch.
class HeatSharing {
 public:
  HeatSharing(const Flash& flash, std::array<double, 2> speeds, const half_space::GridContact& surface)
      : grid_(surface.grid) {
    half_space::Kernel even{CellValues(grid_.own_count())};
    for (const int body : {0, 1}) {
      half_space::Kernel kernel = heat_kernel(grid_, flash.bodies[body], speeds[body]);
      if (grid_.own.holds(0)) kernel.even_in_x[0] += std::max(flash.bodies[body].resistance, 0.0);
      (body == 0 ? first_ : second_).set_kernel(kernel);
      for (std::size_t at = 0; at < even.even_in_x.size(); ++at) even.even_in_x[at] += kernel.even_in_x[at];
    }
    set_inverse(grid_, even, inverse_);
    for (std::size_t at = 0; at < surface.pressure.size(); ++at)
      if (surface.pressure[at] > 0) cells_.push_back(at);
  }

  struct Outcome {
    CellValues flux;  ///< into Body 1
    std::array<CellValues, 2> rises;
    double peak;  ///< of Body 1's, where they touch
  };

  /// Far away, Body 2 is warmer than Body 1 by the `difference`.
  Outcome solve(const CellValues& heat, double difference) {
    Outcome found{CellValues(heat.size()), {}, -infinity};
    second_.apply(heat, found.rises[1]);
    std::vector<double> mismatch;
    mismatch.reserve(cells_.size());
    for (const std::size_t at : cells_) mismatch.push_back(found.rises[1][at] + difference);
    const auto both = [&](const std::vector<double>& flux) {
      std::vector<double> sum = first_.apply_among(cells_, flux);
      const std::vector<double> other = second_.apply_among(cells_, flux);
      for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += other[k];
      return sum;
    };
    const auto inverse = [&](const std::vector<double>& rise) { return inverse_.apply_among(cells_, rise); };
    const auto shared = petsc::Krylov(grid_.comm, cells_.size(), both, inverse).solve(mismatch, 1e-8, 1000);
    if (!shared.converged) throw not_converged("the sharing of the heat did not converge.");

    CellValues rest = heat;
    for (std::size_t k = 0; k < cells_.size(); ++k) rest[cells_[k]] -= found.flux[cells_[k]] = shared.solution[k];
    first_.apply(found.flux, found.rises[0]);
    second_.apply(rest, found.rises[1]);
    for (const std::size_t at : cells_) found.peak = std::max(found.peak, found.rises[0][at]);
    found.peak = max_over(grid_.comm, found.peak);
    return found;
  }

 private:
  const Grid& grid_;
  half_space::Convolution first_{grid_, half_space::Padding::full};
  half_space::Convolution second_{grid_, half_space::Padding::full};
  half_space::BasicConvolution<float> inverse_{grid_, half_space::Padding::thin};
  std::vector<std::size_t> cells_;
};

}  // namespace

half_space::Kernel heat_kernel(const Grid& grid, const HeatedBody& body, double speed) {
  const MovingSource source(std::abs(speed) * body.heat_capacity / (2 * body.conductivity));
  const auto left_of = [&](int i) { return (i - 0.5) * grid.cell.x; };
  const auto upward_from = [&](int j) {
    std::vector<double> row(2 * grid.nx - 1);
    for (int i = 1 - grid.nx; i < grid.nx && j >= 0; ++i)
      row[i + grid.nx - 1] = source.across_y((j + 0.5) * grid.cell.y, left_of(i), left_of(i + 1));
    return row;
  };
  half_space::Kernel kernel{CellValues(grid.own_count()), CellValues(grid.own_count())};
  std::vector<double> below = upward_from(grid.own.first - 1);
  for (int j = grid.own.first; j < grid.own.end; ++j) {  // of the first row, the upper half stands for both
    const auto onward_into = [&](int i) {
      return source.across_x(left_of(i), std::max(j - 0.5, 0.0) * grid.cell.y, (j + 0.5) * grid.cell.y);
    };
    std::vector<double> above = upward_from(j);
    double entering = onward_into(1 - grid.nx);
    for (int i = 1 - grid.nx; i < grid.nx; ++i) {
      const double leaving = onward_into(i + 1);
      const double outflow =
          leaving - std::exchange(entering, leaving) + above[i + grid.nx - 1] - below[i + grid.nx - 1];
      const double rise = (j == 0 ? 2 : 1) * outflow / (2 * pi * body.conductivity);
      kernel.even_in_x[grid.index(std::abs(i), j)] += i == 0 ? rise : rise / 2;
      if (i != 0) kernel.odd_in_x[grid.index(std::abs(i), j)] += (i > 0) == (speed > 0) ? rise / 2 : -rise / 2;
    }
    below = std::move(above);
  }
  return kernel;
}

void add_flash(const Flash& flash, std::array<double, 2> speeds, const CellValues& heat,
               half_space::Solution& solution) {
  const Grid& grid = solution.surface.grid;
  HeatSharing sharing(flash, speeds, solution.surface);
  HeatSharing::Outcome found = sharing.solve(heat, 0);
  // The slower body takes its heat mostly at the rim, whose steps scatter all figures.
  const double scatter = 0.25 * grid.cell_area() / solution.patch.area * std::sqrt(grid.is_line ? 1.0 : grid.ny);
  const auto add = [&](const std::string& name, double value, double size, bool is_main) {
    solution.figures[name] = {value, 0, Figure::first_order, is_main, scatter * std::abs(size)};
  };
  const double power = integral(grid, heat);
  add("peak_temperature_rise", found.peak, found.peak, true);
  if (const double share = integral(grid, found.flux) / power; power > 0) add("body_1_heat_share", share, share, false);
  if (flash.temperatures) {
    const auto [first, second] = *flash.temperatures;
    if (first != second) found = sharing.solve(heat, second - first);
    const double flow = integral(grid, found.flux);
    add("peak_temperature", first + found.peak, found.peak, false);
    add("body_1_heat_flow", flow, flow, false);
  }
  solution.fields["temperature_rise"] = std::move(found.rises[0]);
  solution.fields["body_2_temperature_rise"] = std::move(found.rises[1]);
  solution.fields["body_1_heat_flux"] = std::move(found.flux);
}

}  // namespace tribofem::friction
