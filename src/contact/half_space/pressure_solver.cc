#include "contact/half_space/pressure_solver.h"

#include <numeric>
#include <utility>

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"
#include "numerics/roots.h"

namespace tribofem::half_space {
namespace {

/// A coarse grid only has to give a start.
constexpr double start_tolerance = 3e-2;
constexpr int coarsest_count = 16;
constexpr int steps_per_round = 2;
constexpr int steps_per_long_round = 4;
/// Below this error few cells change sides, and rounds are long.
constexpr double settled_error = 3e-2;
/// With an error so many times the tolerance, later rounds wipe out the noise of a gap in single precision.
constexpr double far_factor = 3000;
constexpr int most_rounds = 1000;

/// Minimizes the energy p.(K p / 2 + h) over the pressures from 0 to the hardness that carry the load. Its gradient
/// K p + h is the gap plus the approach; at the hardness, that gap is negative by the flattening.
///
/// A round frees the cells that press or penetrate, takes conjugate gradient steps on them, and cuts off tension. The
/// preconditioner is the inverse of K on the whole plane, which makes the steps nearly independent of the grid.
///
/// On very oblong cells, cutting and freeing at once can cycle. So once a round has raised the energy, rounds are
/// longer, and free new cells only after one that left no tension.
class ConstrainedCg {
 public:
  ConstrainedCg(Compliance& compliance, const CellValues& initial_gap, double load, double hardness)
      : compliance_(compliance),
        grid_(compliance.grid),
        initial_gap_(initial_gap),
        pressure_sum_(load / grid_.cell_area()),
        hardness_(hardness) {}

  GridContact solve(CellValues start, double tolerance, const Progress& progress) {
    pressure_ = std::move(start);
    free_for_start();
    make_feasible();
    bool careful = false;
    bool admit = true;
    for (int round = 0; round < most_rounds; ++round) {
      free_cells(admit);
      const Packed old_pressure = packed(pressure_);
      const Packed old_gap = packed(gap_);
      const double error = descend(careful ? steps_per_long_round : steps_per_round, tolerance);
      if (error <= tolerance && admit && !is_far_) return finish();
      is_far_ = error > far_factor * std::max(tolerance, 1e-6);
      if (!std::isfinite(error)) break;
      progress(std::to_string(grid_.nx) + " x " + std::to_string(grid_.ny) + " cells: step " +
               std::to_string(iterations_) + ", pressure within " + to_text(error, 2));
      const bool had_tension = make_feasible();
      if (energy_change(old_pressure, old_gap) > 0) {
        careful = true;
        curvature_ = 0;
      }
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
    for (std::size_t k = 0; k < free_.size(); ++k) values[free_[k]] = picked[k];
  }

  double dot(const std::vector<double>& a, const std::vector<double>& b) const {
    return sum_over(grid_.comm, std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0));
  }

  /// A change of pressure with no mean keeps the load; a gap's mean belongs to the approach.
  void remove_mean(Packed& values) const {
    const double mean = sum_over(grid_.comm, std::reduce(values.begin(), values.end())) / free_count_;
    for (double& value : values) value -= mean;
  }

  /// Cuts off tension and excess, restores the load, and finds the gap. Returns whether there was either.
  bool make_feasible() {
    if (std::isfinite(hardness_)) return project();
    bool tension = false;
    double sum = 0;
    for (const std::size_t at : free_) {  // the others have no pressure
      tension = tension || pressure_[at] < 0;
      sum += pressure_[at] = std::max(pressure_[at], 0.0);
    }
    const double scale = pressure_sum_ / sum_over(grid_.comm, sum);
    for (const std::size_t at : free_) pressure_[at] *= scale;
    find_gap();
    return any_over(grid_.comm, tension);
  }

  /// A start's own cells, if they can bear the load, or else all.
  void free_for_start() {
    const auto pressing = std::count_if(pressure_.begin(), pressure_.end(), [](double p) { return p > 0; });
    const bool enough = sum_over(grid_.comm, static_cast<double>(pressing)) * hardness_ > pressure_sum_;
    for (std::size_t at = 0; at < pressure_.size(); ++at)
      if (pressure_[at] != 0 || !enough) free_.push_back(at);
  }

  /// To the nearest pressures within the bounds: the free ones are shifted alike, and cut.
  bool project() {
    const Packed wanted = packed(pressure_);
    const auto outside = [&](double pressure) { return pressure < 0 || pressure > hardness_; };
    const bool cuts = any_over(grid_.comm, std::any_of(wanted.begin(), wanted.end(), outside));
    const double of_others =
        std::accumulate(pressure_.begin(), pressure_.end(), 0.0) - std::accumulate(wanted.begin(), wanted.end(), 0.0);
    const auto excess = [&](double shift) {
      double sum = of_others;
      for (std::size_t k = 0; k < free_.size(); ++k)
        sum += pressure_[free_[k]] = std::clamp(wanted[k] + shift, 0.0, hardness_);
      const double share = sum_over(grid_.comm, sum) / pressure_sum_ - 1;
      return std::abs(share) < 1e-11 ? 0 : share;
    };
    if (excess(0) != 0)
      excess(root_between(excess, -largest_of(grid_.comm, wanted), hardness_ - smallest_of(grid_.comm, wanted),
                          1e-12 * std::min(hardness_, pressure_sum_)));
    find_gap();
    return cuts;
  }

  /// The approach is chosen such that pressure . gap = 0 over the cells below the hardness. If there are none, it is
  /// the least that flattens the others.
  void find_gap() {
    is_far_ ? compliance_.apply_roughly(pressure_, gap_) : compliance_.apply(pressure_, gap_);
    std::vector<double> sums(2);
    double flattened = -infinity;
    const auto count = [&](std::size_t at) {
      const double gap = gap_[at] + initial_gap_[at];
      if (pressure_[at] < hardness_) {
        sums[0] += pressure_[at];
        sums[1] += pressure_[at] * gap;
      } else
        flattened = std::max(flattened, gap);
    };
    if (std::isfinite(hardness_))
      for (std::size_t at = 0; at < gap_.size(); ++at) count(at);
    else
      std::for_each(free_.begin(), free_.end(), count);
    sum_over(grid_.comm, sums);
    approach_ = sums[0] > 0 ? sums[1] / sums[0] : max_over(grid_.comm, flattened);
    for (std::size_t at = 0; at < gap_.size(); ++at) gap_[at] = gap_[at] + initial_gap_[at] - approach_;
  }

  /// Those between the bounds and, if they are admitted, those that would leave theirs.
  void free_cells(bool admit) {
    free_.clear();
    for (std::size_t at = 0; at < gap_.size(); ++at)
      if (pressure_[at] <= 0 ? admit && gap_[at] < 0 : pressure_[at] < hardness_ || (admit && gap_[at] >= 0))
        free_.push_back(at);
    free_count_ = sum_over(grid_.comm, static_cast<double>(free_.size()));
  }

  /// The pressure that would about cause this gap on the free cells.
  Packed precondition(const Packed& residual) {
    Packed excess = compliance_.apply_inverse(free_, residual);
    remove_mean(excess);
    return excess;
  }

  /// Returns the relative error of the pressure before the steps, and takes none if that is within the tolerance.
  double descend(int steps, double tolerance) {
    Packed pressure = packed(pressure_);
    Packed residual = packed(gap_);
    Packed direction = packed(direction_);
    Packed response = packed(response_);
    const double size = dot(pressure, pressure);
    double error = 0;
    for (int step = 0; step < steps; ++step) {
      remove_mean(residual);
      const Packed excess = precondition(residual);
      const double left = free_count_ > 0 ? std::sqrt(dot(excess, excess) / size) : 0;
      if (step == 0) error = left;
      if (error <= tolerance) return error;
      if (left <= tolerance / 2) break;
      if (error <= settled_error) steps = steps_per_long_round;

      const double conjugacy = curvature_ > 0 ? dot(excess, response) / curvature_ : 0;
      for (std::size_t k = 0; k < free_.size(); ++k) direction[k] = conjugacy * direction[k] - excess[k];
      remove_mean(direction);
      if (step == 0) std::fill(direction_.begin(), direction_.end(), 0);
      unpack(direction, direction_);
      compliance_.apply_roughly(direction_, response_);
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
    CellValues flattening(std::isfinite(hardness_) ? gap_.size() : 0);
    for (std::size_t at = 0; at < flattening.size(); ++at) gap_[at] += flattening[at] = std::max(-gap_[at], 0.0);
    return {grid_, std::move(pressure_), std::move(gap_), approach_, iterations_, std::move(flattening)};
  }

  Compliance& compliance_;
  const Grid& grid_;
  const CellValues& initial_gap_;
  double pressure_sum_;
  double hardness_;

  CellValues pressure_;
  CellValues gap_;
  bool is_far_ = false;
  double approach_ = 0;
  std::vector<std::size_t> free_;
  double free_count_ = 0;  ///< on all ranks

  CellValues direction_ = CellValues(grid_.own_count());  ///< of the last step
  CellValues response_ = direction_;                      ///< K times the direction
  double curvature_ = 0;                                  ///< direction . response

  int iterations_ = 0;
};

}  // namespace

GridContact PressureSolver::solve_to(double aim, const CellValues& initial_gap, double load, const Progress& progress) {
  const Grid& grid = compliance.grid;
  const Grid coarse = grid.coarsened({coarsest_count, coarsest_count});
  if (!start_ && coarse.cell_count() < grid.cell_count()) {
    const CellValues coarse_gap = coarse_means(grid, initial_gap, coarse, Overhang::ignored);
    const GridContact found =
        PressureSolver(coarse, compliance.elasticity, hardness_).solve_to(start_tolerance, coarse_gap, load, progress);
    start_ = spread_to_fine(coarse, found.pressure, grid);
  }
  CellValues start = std::exchange(start_, std::nullopt).value_or(CellValues(grid.own_count(), 1));
  invariant(start.size() == grid.own_count() && initial_gap.size() == start.size(), "there is a value for each cell");
  return ConstrainedCg(compliance, initial_gap, load, hardness_).solve(std::move(start), aim, progress);
}

GridContact PressureSolver::solve(CellValues initial_gap, double load, const Progress& progress) {
  // From the first touch on, so that an offset of the heights cannot round away a small displacement.
  const double lowest = smallest_of(compliance.grid.comm, initial_gap);
  for (double& gap : initial_gap) gap -= lowest;

  GridContact contact = solve_to(tolerance, initial_gap, load, progress);
  contact.approach += lowest;
  start_ = contact.pressure;
  return contact;
}

GridContact solve_on_grid(const Grid& grid, const CellValues& initial_gap, double modulus, double load,
                          const Progress& progress) {
  return PressureSolver(grid, Elasticity(modulus)).solve(initial_gap, load, progress);
}

}  // namespace tribofem::half_space
