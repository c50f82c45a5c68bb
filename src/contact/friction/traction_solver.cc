// Coulomb's law says that q is the point of the disc |q| <= bound that is nearest to q - r s, for the slip s and any
// r > 0. Newton's method on that equation (Alart and Curnier 1991) sorts the cells into those that stick and those that
// slip, and solves a linear system by GMRES, with the elasticity applied by FFTs.
#include "contact/friction/traction_solver.h"

#include "contact/half_space/compliance.h"
#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/petsc/krylov.h"
#include "numerics/roots.h"

namespace tribofem::friction {
namespace {

constexpr int most_steps = 150;
constexpr int coarsest_count = 16;
/// A step may sort the cells wrongly, so its linear system is not worth more. But rough solves can keep a few
/// cells changing sides for ever, so late steps are solved well.
double linear_tolerance(int step) { return step < 25 ? 0.05 : 1e-4; }

Vec2 vector_at(const CellVectors& vectors, std::size_t at) { return {vectors[0][at], vectors[1][at]}; }

void set_at(CellVectors& vectors, std::size_t at, Vec2 value) {
  vectors[0][at] = value.x;
  vectors[1][at] = value.y;
}

CellVectors zeros(const Grid& grid) { return {CellValues(grid.own_count()), CellValues(grid.own_count())}; }

}  // namespace

/// One step of Newton's. A cell that sticks must lose its slip, and may change its traction freely. One that slips gets
/// the traction at its bound, which may only turn; the slip across it must then be what that turn needs.
///
/// Its vectors hold the parts along x and y of each cell that touches.
class TractionSolver::Linearized {
 public:
  /// Sorts the cells, and puts the traction of those that slip at the bound.
  Linearized(TractionSolver& solver, const CellValues& bound, const CellVectors& slip, CellVectors& traction)
      : solver_(solver) {
    // A smaller r moves fewer cells at once. That keeps a shift from cycling, and only slows rolling down.
    const double r = (solver.motion_ == Motion::shift ? 0.1 : 1) / solver.own_slip_;
    for (std::size_t at = 0; at < bound.size(); ++at) {
      if (bound[at] <= 0) continue;
      const Vec2 present = vector_at(traction, at);
      const Vec2 trial = present - r * vector_at(slip, at);
      const double size = norm(trial);
      cells_.push_back(at);
      State& state = states_.emplace_back();
      if (size <= bound[at] || dot(trial, present) < 0) continue;  // a traction that would reverse sticks first
      const double softness = (size - bound[at]) / (bound[at] * r);
      state = {true, (1 / size) * Vec2{-trial.y, trial.x}, solver.own_slip_ / (solver.own_slip_ + softness)};
      set_at(traction, at, (bound[at] / size) * trial);
    }
  }

  /// The change of the traction that takes this slip away.
  CellVectors correction(const CellVectors& slip, double tolerance) {
    std::vector<double> right_side(2 * cells_.size());
    for (std::size_t k = 0; k < cells_.size(); ++k)
      put(right_side, k, -states_[k].weight * states_[k].free_part(vector_at(slip, cells_[k])));
    petsc::Krylov gmres(
        solver_.grid_.comm, right_side.size(), [&](const std::vector<double>& change) { return apply(change); },
        [&](const std::vector<double>& residual) { return precondition(residual); });
    return unpacked(gmres.solve(right_side, tolerance, 80).solution);
  }

 private:
  struct State {
    bool slips = false;
    Vec2 across = {};
    /// The elasticity's share of the cell's compliance, whose rest is the turning of the traction. The cell's equation
    /// is multiplied by it, so that all are of one size.
    double weight = 1;

    Vec2 free_part(Vec2 vector) const { return slips ? dot(across, vector) * across : vector; }
  };

  static Vec2 get(const std::vector<double>& packed, std::size_t k) { return {packed[2 * k], packed[2 * k + 1]}; }
  static void put(std::vector<double>& packed, std::size_t k, Vec2 value) {
    packed[2 * k] = value.x;
    packed[2 * k + 1] = value.y;
  }

  CellVectors unpacked(const std::vector<double>& packed) const {
    CellVectors vectors = zeros(solver_.grid_);
    for (std::size_t k = 0; k < cells_.size(); ++k) set_at(vectors, cells_[k], get(packed, k));
    return vectors;
  }

  std::vector<double> apply(std::vector<double> change) {
    const CellVectors slip = solver_.slip_of(solver_.rough_(unpacked(change)));
    for (std::size_t k = 0; k < cells_.size(); ++k) {
      const State& state = states_[k];
      put(change, k,
          state.weight * state.free_part(vector_at(slip, cells_[k])) +
              (1 - state.weight) * solver_.own_slip_ * get(change, k));
    }
    return change;
  }

  // Where cells stick, the slip gives the displacement: in rolling, as its sum from the leading edge. The inverse of
  // the elasticity then gives the traction. A cell that turns easily hardly feels the others.
  std::vector<double> precondition(std::vector<double> residual) {
    std::array<std::vector<double>, 2> parts{std::vector<double>(cells_.size()), std::vector<double>(cells_.size())};
    for (std::size_t k = cells_.size(); k-- > 0;) {
      const bool follows =
          solver_.motion_ == Motion::rolling && k + 1 < cells_.size() && cells_[k + 1] == cells_[k] + 1;
      set_at(parts, k, get(residual, k) + (follows ? states_[k].weight * vector_at(parts, k + 1) : Vec2{}));
    }
    parts[0] = solver_.inverse_x_.apply_among(cells_, parts[0]);
    parts[1] = solver_.inverse_y_.apply_among(cells_, parts[1]);
    for (std::size_t k = 0; k < cells_.size(); ++k) {
      const State& state = states_[k];
      put(residual, k,
          state.free_part(state.weight * vector_at(parts, k) +
                          (1 - square(state.weight)) / solver_.own_slip_ * get(residual, k)));
    }
    return residual;
  }

  TractionSolver& solver_;
  std::vector<std::size_t> cells_;
  std::vector<State> states_;
};

TractionSolver::TractionSolver(const Grid& grid, half_space::Elasticity elasticity, Motion motion)
    : grid_(grid), elasticity_(std::move(elasticity)), motion_(motion) {
  const half_space::Elasticity::Shear kernels = elasticity_.shear_kernels(grid);
  const auto set = [&](auto& tensor) {
    tensor.xx.set_kernel(kernels.xx);
    tensor.yy.set_kernel(kernels.yy);
    tensor.xy.set_kernel(kernels.xy);
  };
  set(exact_);
  set(rough_);
  own_slip_ = set_inverse(grid, kernels.xx, inverse_x_);
  set_inverse(grid, kernels.yy, inverse_y_);
  if (const CellValues& own = kernels.xx.even_in_x; motion == Motion::rolling)
    own_slip_ = max_over(grid.comm, grid.own.holds(0) ? own[0] - own[1] : 0);
}

CellVectors TractionSolver::displacement(const CellVectors& traction) { return exact_(traction); }

// In rolling, the material that is in a cell was in the next one a step before.
CellVectors TractionSolver::slip_of(CellVectors displacement) const {
  if (motion_ == Motion::shift) return displacement;
  for (CellValues& part : displacement)
    for (std::size_t start = 0; start < part.size(); start += grid_.nx) {
      for (int i = 0; i + 1 < grid_.nx; ++i) part[start + i] -= part[start + i + 1];
      part[start + grid_.nx - 1] = 0;
    }
  return displacement;
}

CellVectors TractionSolver::start_from_coarser(const CellValues& bound, const CellVectors& driven) {
  const Grid coarse = grid_.coarsened({coarsest_count, coarsest_count});
  if (motion_ == Motion::shift || coarse.cell_count() == grid_.cell_count()) return zeros(grid_);
  CellValues coarse_bound = coarse_means(grid_, bound, coarse, half_space::Overhang::zero);
  for (int j = coarse.own.first; j < coarse.own.end; ++j) coarse_bound[coarse.index(coarse.nx - 1, j)] = 0;
  CellVectors coarse_driven;
  for (const int part : {0, 1}) {
    coarse_driven[part] = coarse_means(grid_, driven[part], coarse, half_space::Overhang::ignored);
    for (double& slip : coarse_driven[part]) slip *= coarse.cell.x / grid_.cell.x;
  }
  TractionSolver solver(coarse, elasticity_, motion_);
  solver.tolerance = 1e-2;
  CellVectors start = solver.solve(coarse_bound, coarse_driven).traction;
  for (CellValues& part : start) {
    for (std::size_t at = 0; at < part.size(); ++at) part[at] /= coarse_bound[at] > 0 ? coarse_bound[at] : 1;
    part = spread_to_fine(coarse, part, grid_);
    for (std::size_t at = 0; at < part.size(); ++at) part[at] *= bound[at];
  }
  return start;
}

Grip TractionSolver::solve(const CellValues& bound, const CellVectors& driven, const CellVectors* start) {
  Grip grip{start != nullptr ? *start : start_from_coarser(bound, driven), {}, CellValues(bound.size())};
  CellVectors& traction = grip.traction;
  for (std::size_t at = 0; at < bound.size(); ++at)
    if (bound[at] <= 0) set_at(traction, at, {});
  const auto find_slip = [&] {
    grip.slip = slip_of(displacement(traction));
    for (std::size_t at = 0; at < bound.size(); ++at)
      set_at(grip.slip, at, vector_at(grip.slip, at) + vector_at(driven, at));
  };

  double least = infinity;
  for (int step = 0, stalled = 0; step < most_steps; ++step) {
    find_slip();
    std::vector<double> squares(2);  // of the residual and of the traction
    for (std::size_t at = 0; at < bound.size(); ++at) {
      if (bound[at] <= 0) continue;
      const Vec2 present = vector_at(traction, at);
      const Vec2 trial = present - (1 / own_slip_) * vector_at(grip.slip, at);
      grip.sticks[at] = norm(trial) <= bound[at] ? 1 : 0;
      squares[0] += square(norm(present - (grip.sticks[at] > 0 ? 1 : bound[at] / norm(trial)) * trial));
      squares[1] += dot(present, present);
    }
    sum_over(grid_.comm, squares);
    if (squares[0] <= square(tolerance) * squares[1]) return grip;
    if (!std::isfinite(squares[0])) break;
    stalled = squares[0] < least ? 0 : stalled + 1;
    least = std::min(least, squares[0]);

    const CellVectors before = traction;
    Linearized linearized(*this, bound, grip.slip, traction);
    find_slip();
    const CellVectors change = linearized.correction(grip.slip, linear_tolerance(step));
    const double length = stalled < 3 || stalled % 3 == 0 ? 1 : 0.5;  // shorter steps break a cycle
    for (const int part : {0, 1})
      for (std::size_t at = 0; at < bound.size(); ++at)
        traction[part][at] +=
            change[part][at] - (1 - length) * (traction[part][at] + change[part][at] - before[part][at]);
  }
  throw not_converged("stick and slip did not settle on " + std::to_string(grid_.nx) + " x " +
                      std::to_string(grid_.ny) + " cells.");
}

// The search's even steps are ever wider in the logarithm of the shift.
std::optional<double> shift_for(double wanted, const std::function<double(double shift)>& force, double guess,
                                double spread, double tolerance) {
  double last = guess;
  const auto miss = [&](double place) {
    const double share = force(last = guess * std::exp(spread * std::sinh(place))) / wanted - 1;
    return std::abs(share) < tolerance ? 0 : share;
  };
  const double reach = std::asinh(14 / spread);
  return root_of_rising(miss, 0, 1, -reach, reach, tolerance / spread / 100) ? std::optional(last) : std::nullopt;
}

}  // namespace tribofem::friction
