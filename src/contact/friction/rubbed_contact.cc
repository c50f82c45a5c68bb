#include "contact/friction/rubbed_contact.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/anderson.h"

namespace tribofem::friction {
namespace {

CellVectors filled(const Grid& grid, Vec2 value) {
  return {CellValues(grid.own_count(), value.x), CellValues(grid.own_count(), value.y)};
}

void add_to(CellValues& sum, double factor, const CellValues& term) {
  for (std::size_t at = 0; at < term.size(); ++at) sum[at] += factor * term[at];
}

}  // namespace

RubbedContact::Coupling::Coupling(const half_space::Problem& problem, const Grid& grid,
                                  const half_space::Elasticity& elasticity)
    : solver(grid, elasticity, problem.hardness),
      x(grid, half_space::Padding::full),
      y(grid, half_space::Padding::full) {
  const auto [along_x, along_y] = elasticity.coupling_kernels(grid);
  x.set_kernel(along_x);
  y.set_kernel(along_y);
}

RubbedContact::RubbedContact(const half_space::Problem& problem, const Grid& grid, CellValues gap, Motion motion)
    : grid_(grid),
      gap_(std::move(gap)),
      friction_(problem.friction),
      motion_(motion),
      elasticity_(problem.contact),
      tractions_(grid, elasticity_, motion) {
  if (elasticity_.is_coupled()) coupling_.emplace(problem, grid, elasticity_);
}

RubbedContact::State RubbedContact::pressed(half_space::GridContact surface, double load) {
  const CellVectors none = filled(surface.grid, {});
  CellValues sticks = surface.pressure;
  for (double& value : sticks) value = value > 0 ? 1 : 0;
  return {std::move(surface), load, {none, none, sticks}, none};
}

CellValues RubbedContact::bound_of(const CellValues& pressure) const {
  CellValues bound = pressure;
  for (double& value : bound) value *= friction_;
  return bound;
}

// Panagiotopoulos's iteration: the pressure for the last traction, and the traction for that pressure. Anderson's
// method keeps it converging where the friction is high.
RubbedContact::State RubbedContact::settle(State state, double load,
                                           const std::function<void(const CellVectors&, State&)>& rub) {
  constexpr int most_rounds = 100;
  constexpr double tolerance = 1e-5;
  constexpr double inner_share = 0.05;  // a traction need only be that much better than the last round was
  CellVectors drawn_in = filled(grid_, {});
  if (!coupling_) {
    rub(drawn_in, state);
    return state;
  }
  const auto lift_by = [&](const CellVectors& traction) {
    CellValues lift;
    CellValues part;
    coupling_->x.apply(traction[0], lift);
    coupling_->y.apply(traction[1], part);
    add_to(lift, 1, part);
    return lift;
  };
  Anderson anderson(grid_.comm, 8);
  CellValues lift = lift_by(state.grip.traction);
  if (state.load > 0) coupling_->solver.start_from(state.surface.pressure);
  state.load = load;
  double miss = 1e-2;
  for (int round = 0; round < most_rounds; ++round) {
    const double inner = std::clamp(inner_share * miss, tolerance / 10, 1e-3);
    tractions_.tolerance = coupling_->solver.tolerance = inner;
    CellValues gap = gap_;
    add_to(gap, 1, lift);
    state.surface = coupling_->solver.solve(std::move(gap), load);
    coupling_->x.apply(state.surface.pressure, drawn_in[0]);
    coupling_->y.apply(state.surface.pressure, drawn_in[1]);
    for (CellValues& part : drawn_in)
      for (double& value : part) value = -value;
    rub(drawn_in, state);

    CellValues change = lift_by(state.grip.traction);
    add_to(change, -1, lift);
    // The pressure sinks the surfaces by about the load over the modulus and the patch's longer side.
    const Vec2 extent = survey_patch(state.surface).extent.size();
    const double sinking =
        load / (elasticity_.modulus_over(std::min(extent.x, extent.y) / 2) * std::max(extent.x, extent.y));
    miss = largest_size(grid_.comm, change) / sinking;
    if (miss <= tolerance && inner <= tolerance / 2) return state;
    if (miss > tolerance) add_to(lift, 1, anderson.improve(lift, change));
  }
  throw not_converged("the pressure and the traction of the unlike bodies did not settle together.", "friction");
}

RubbedContact::State RubbedContact::move(const State& from, double load, RigidSlip rigid, const State& guess) {
  CellVectors driven = filled(grid_, {});
  const bool rolls = motion_ == Motion::rolling;
  for (int j = grid_.own.first; j < grid_.own.end; ++j)
    for (int i = 0; i < grid_.nx; ++i) {
      const std::size_t at = grid_.index(i, j);
      const Vec2 place = grid_.center(i, j) + Vec2{rolls ? grid_.cell.x / 2 : 0, 0};  // halfway through the step
      const Vec2 slip = (rolls ? grid_.cell.x : 1) * (rigid.shift + rigid.spin * Vec2{-place.y, place.x});
      driven[0][at] = slip.x - (rolls ? 0 : from.displacement[0][at]);
      driven[1][at] = slip.y - (rolls ? 0 : from.displacement[1][at]);
    }
  return settle(guess, load, [&](const CellVectors& drawn_in, State& state) {
    CellVectors slip = tractions_.slip_of(drawn_in);
    for (const int part : {0, 1}) add_to(slip[part], 1, driven[part]);
    const CellVectors& start = state.grip.traction;
    const bool has_start = largest_size(grid_.comm, start[0]) + largest_size(grid_.comm, start[1]) > 0;
    state.grip = tractions_.solve(bound_of(state.surface.pressure), slip, has_start ? &start : nullptr);
    if (rolls) return;
    state.displacement = state.grip.slip;
    for (const int part : {0, 1}) add_to(state.displacement[part], -1, driven[part]);
  });
}

RubbedContact::State RubbedContact::slide(const State& guess, double way) {
  return settle(guess, guess.load, [&](const CellVectors& /*drawn_in*/, State& state) {
    state.grip = {filled(grid_, {}), filled(grid_, {way, 0}), CellValues(grid_.own_count())};
    add_to(state.grip.traction[0], way > 0 ? -friction_ : friction_, state.surface.pressure);
  });
}

double RubbedContact::stiffness(const CellValues& pressure) {
  CellValues bound = pressure;
  for (double& value : bound) value = value > 0 ? infinity : 0;
  return -force_of(grid_, tractions_.solve(bound, filled(grid_, {grid_.cell.x, 0}))).x / grid_.cell.x;
}

Vec2 force_of(const Grid& grid, const Grip& grip) {
  const double along_x = integral(grid, grip.traction[0]);
  return {along_x, integral(grid, grip.traction[1])};
}

CellValues dissipation(const Grip& grip) {
  CellValues work(grip.sticks.size());
  for (std::size_t at = 0; at < work.size(); ++at)
    if (grip.sticks[at] == 0)
      work[at] = -grip.traction[0][at] * grip.slip[0][at] - grip.traction[1][at] * grip.slip[1][at];
  return work;
}

}  // namespace tribofem::friction
