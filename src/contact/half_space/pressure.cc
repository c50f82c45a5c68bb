#include "contact/half_space/pressure.h"

#include <numeric>

#include "contact/half_space/convolution.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "theory/surface_loads.h"

namespace tribofem::half_space {
namespace {

/// Relative errors of the pressure, in the 2-norm. A coarse grid only has to give a start.
constexpr double final_tolerance = 1e-6;
constexpr double start_tolerance = 3e-2;
constexpr int coarsest_count = 16;
constexpr int steps_per_round = 2;
constexpr int steps_per_careful_round = 4;
constexpr int most_rounds = 1000;

/// Love's coefficients: the displacement at a cell's center from a unit pressure on another cell.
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

/// Minimizes the energy p.(K p / 2 + h) over the pressures p >= 0 that carry the load. Its gradient K p + h is the gap
/// plus the approach.
///
/// A round frees the cells that press or penetrate, takes conjugate gradient steps on them, and cuts off tension. The
/// preconditioner is the inverse of K on the whole plane, which makes the steps nearly independent of the grid.
///
/// On very oblong cells, cutting and freeing at once can cycle. So once a round has raised the energy, rounds are
/// longer, and free new cells only after one that left no tension.
class ConstrainedCg {
 public:
  ConstrainedCg(const Grid& grid, const CellValues& initial_gap, double modulus, double load)
      : grid_(grid),
        initial_gap_(initial_gap),
        pressure_sum_(load / grid.cell_area()),
        compliance_(grid, Convolution::Padding::full),
        stiffness_(grid, Convolution::Padding::thin),
        direction_(grid.own_count()),
        response_(grid.own_count()),
        scratch_(grid.own_count()) {
    const Kernel kernel = compliance_kernel(grid, modulus);
    compliance_.set_kernel(kernel);
    stiffness_.set_kernel(kernel);
    const double diagonal = 4 * theory::love_primitive(grid.cell.x / 2, grid.cell.y / 2) / (pi * modulus);
    stiffness_.invert_kernel(0.02 * diagonal);
  }

  GridContact solve(CellValues start, double tolerance, const Progress& progress) {
    pressure_ = std::move(start);
    make_feasible();
    bool careful = false;
    bool admit = true;
    for (int round = 0; round < most_rounds; ++round) {
      free_cells(admit);
      const Packed old_pressure = packed(pressure_);
      const Packed old_gap = packed(gap_);
      const double error = descend(careful ? steps_per_careful_round : steps_per_round, tolerance);
      if (error <= tolerance && admit) return finish();
      if (!std::isfinite(error)) break;
      progress(std::to_string(grid_.nx) + " x " + std::to_string(grid_.ny) + " cells: step " +
               std::to_string(iterations_) + ", pressure within " + to_text(error, 2));
      const bool had_tension = make_feasible();
      if (energy_change(old_pressure, old_gap) > 0) careful = true, curvature_ = 0;
      admit = !careful || !had_tension;
    }
    throw not_converged("the contact pressure did not converge in " + std::to_string(iterations_) + " steps on " +
                        std::to_string(grid_.nx) + " x " + std::to_string(grid_.ny) + " cells.");
  }

 private:
  /// A value for each free cell.
  using Packed = std::vector<double>;

  Packed packed(const CellValues& values) const {
    Packed picked(free_.size());
    for (std::size_t k = 0; k < free_.size(); ++k) picked[k] = values[free_[k]];
    return picked;
  }

  void unpack(const Packed& picked, CellValues& values) const {
    std::fill(values.begin(), values.end(), 0);
    for (std::size_t k = 0; k < free_.size(); ++k) values[free_[k]] = picked[k];
  }

  double dot(const std::vector<double>& a, const std::vector<double>& b) const {
    return sum_over(grid_.comm, std::inner_product(a.begin(), a.end(), b.begin(), 0.0));
  }

  /// A change of pressure with no mean keeps the load; a gap's mean belongs to the approach.
  void remove_mean(Packed& values) const {
    const double mean = sum_over(grid_.comm, std::accumulate(values.begin(), values.end(), 0.0)) / free_count_;
    for (double& value : values) value -= mean;
  }

  /// Cuts off tension, restores the load, and finds the gap. Returns whether there was tension.
  bool make_feasible() {
    const bool tension = std::any_of(pressure_.begin(), pressure_.end(), [](double pressure) { return pressure < 0; });
    double sum = 0;
    for (double& pressure : pressure_) sum += pressure = std::max(pressure, 0.0);
    const double scale = pressure_sum_ / sum_over(grid_.comm, sum);
    for (double& pressure : pressure_) pressure *= scale;
    find_gap();
    return any_over(grid_.comm, tension);
  }

  /// The approach is chosen such that pressure . gap = 0.
  void find_gap() {
    compliance_.apply(pressure_, gap_);
    for (std::size_t at = 0; at < gap_.size(); ++at) gap_[at] += initial_gap_[at];
    approach_ = dot(pressure_, gap_) / pressure_sum_;
    for (double& gap : gap_) gap -= approach_;
  }

  void free_cells(bool admit_penetrating) {
    free_.clear();
    for (std::size_t at = 0; at < gap_.size(); ++at)
      if (pressure_[at] > 0 || (admit_penetrating && gap_[at] < 0)) free_.push_back(at);
    free_count_ = sum_over(grid_.comm, static_cast<double>(free_.size()));
  }

  /// The pressure that would about cause this gap on the free cells.
  Packed precondition(const Packed& residual) {
    unpack(residual, scratch_);
    stiffness_.apply(scratch_, scratch_);
    Packed excess = packed(scratch_);
    remove_mean(excess);
    return excess;
  }

  /// Returns the relative error of the pressure before the steps, and takes none if that is within the tolerance.
  double descend(int steps, double tolerance) {
    Packed pressure = packed(pressure_);
    Packed residual = packed(gap_);
    Packed direction = packed(direction_);
    Packed response = packed(response_);
    double error = 0;
    for (int step = 0; step < steps; ++step) {
      remove_mean(residual);
      const Packed excess = precondition(residual);
      if (step == 0) error = std::sqrt(dot(excess, excess) / dot(pressure, pressure));
      if (error <= tolerance) return error;

      const double conjugacy = curvature_ > 0 ? dot(excess, response) / curvature_ : 0;
      for (std::size_t k = 0; k < free_.size(); ++k) direction[k] = conjugacy * direction[k] - excess[k];
      remove_mean(direction);
      unpack(direction, direction_);
      compliance_.apply(direction_, response_);
      response = packed(response_);
      curvature_ = dot(direction, response);
      ++iterations_;
      if (curvature_ <= 0) break;  // the direction is zero: these cells are solved

      const double length = -dot(residual, direction) / curvature_;
      for (std::size_t k = 0; k < free_.size(); ++k) {
        pressure[k] += length * direction[k];
        residual[k] += length * response[k];
      }
    }
    unpack(pressure, pressure_);
    return error;
  }

  /// Twice the change, by the trapezoidal rule, which is exact for a quadratic and free of cancellation.
  double energy_change(const Packed& old_pressure, const Packed& old_gap) const {
    double change = 0;
    for (std::size_t k = 0; k < free_.size(); ++k)
      change += (pressure_[free_[k]] - old_pressure[k]) * (gap_[free_[k]] + old_gap[k]);
    return sum_over(grid_.comm, change);
  }

  GridContact finish() {
    for (const std::size_t at : free_) gap_[at] = 0;
    return {grid_, std::move(pressure_), std::move(gap_), approach_, iterations_};
  }

  const Grid& grid_;
  const CellValues& initial_gap_;
  double pressure_sum_;
  Convolution compliance_;
  Convolution stiffness_;

  CellValues pressure_;
  CellValues gap_;
  double approach_ = 0;
  std::vector<std::size_t> free_;
  double free_count_ = 0;  ///< on all ranks

  CellValues direction_;  ///< of the last step
  CellValues response_;   ///< K times the direction
  double curvature_ = 0;  ///< direction . response
  CellValues scratch_;
  int iterations_ = 0;
};

GridContact solve_from_coarser(const Grid& grid, const CellValues& initial_gap, double modulus, double load,
                               double tolerance, const Progress& progress) {
  const Grid coarse = grid.coarsened({coarsest_count, coarsest_count});
  CellValues start;
  if (coarse.cell_count() == grid.cell_count()) {
    start.assign(grid.own_count(), 1);
  } else {
    const CellValues coarse_gap = coarse_means(grid, initial_gap, coarse, Overhang::ignored);
    start = spread_to_fine(
        coarse, solve_from_coarser(coarse, coarse_gap, modulus, load, start_tolerance, progress).pressure, grid);
  }
  return ConstrainedCg(grid, initial_gap, modulus, load).solve(std::move(start), tolerance, progress);
}

}  // namespace

GridContact solve_on_grid(const Grid& grid, const CellValues& initial_gap, double modulus, double load,
                          const Progress& progress) {
  // From the first touch on, so that an offset of the heights cannot round away a small displacement.
  double lowest = infinity;
  for (const double gap : initial_gap) lowest = std::min(lowest, gap);
  lowest = min_over(grid.comm, lowest);
  CellValues lowered = initial_gap;
  for (double& gap : lowered) gap -= lowest;

  GridContact contact = solve_from_coarser(grid, lowered, modulus, load, final_tolerance, progress);
  contact.approach += lowest;
  return contact;
}

}  // namespace tribofem::half_space
