#include "contact/lubricated/grid_film.h"

#include "core/errors.h"
#include "core/foresee.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem::ehl {
namespace {

/// Up to so many cells, complete factors cost less than multigrid. A line's are banded, and always do.
constexpr std::size_t few_cells = 3000;
/// Beyond so many, they take gigabytes and minutes, and are not tried.
constexpr std::size_t most_factorized = 600'000;

/// The last step of Newton's method on the way to the true problem.
constexpr double rough_step = 1e-2;
/// The relative error of a step, from its linear solve.
constexpr double step_precision = 1e-2;
/// Multigrid often falls short while the spike is forming, and a rough step does no harm then. So many steps get only a
/// few iterations. If two more fall short even with patience, the coarser grid misses too much.
constexpr int rough_steps = 6;

}  // namespace

GridFilm::GridFilm(MPI_Comm comm, const Problem& problem, const Scales& scales, const Layout& layout)
    : grid(layout.grid(comm)),
      deflection(grid, layout.windows(comm), half_space::Elasticity(problem.contact)),
      problem_(problem),
      scales_(scales) {
  foresee(grid.own_count(), [&](std::size_t at) {
    const auto [row, i] = std::div(static_cast<int>(at), grid.x.count());
    problem.contact.gap(grid.center(i, grid.own.first + row));
  });
  collectively(comm, [&] {
    gap_ = grid.map([&](int i, int j, std::size_t) {
      const Vec2 at = grid.center(i, j);
      if (const double gap = problem.contact.gap(at); std::abs(gap) <= 1e30) return gap;
      throw bad_input("the gap is not a finite number at x = " + to_text(at.x) + " m, y = " + to_text(at.y) + " m.",
                      "profile");
    });
  });
}

GridFilm::Stage GridFilm::stage_at(double way, double faster) const {
  Stage stage{problem_.oil, problem_.mean_speed() * std::pow(faster, 1 - way)};
  if (way < 1)
    stage.oil.thickening = [way, law = problem_.oil.thickening](double at) {
      const Sloped full = law(at);
      return Sloped{way * full.value, way * full.slope};
    };
  return stage;
}

void GridFilm::update_film() {
  separation_ = deflection(whole);
  for (std::size_t at = 0; at < separation_.size(); ++at)
    separation_[at] += gap_[at] + (added_gap_.empty() ? 0 : added_gap_[at]) + distance_;
  part_by(0);
}

void GridFilm::part_by(double more) {
  distance_ += more;
  for (double& value : separation_) value += more;
  if (problem_.asperities)
    roughness = touch(*problem_.asperities, separation_,
                      1e-8 * scales_.rolling.modulus * scales_.flattening / scales_.patch.x, film);
  else
    film = separation_;
}

void GridFilm::open_to(double least_film) {
  part_by((problem_.asperities ? problem_.asperities->separation_at(least_film) : least_film) -
          smallest_of(grid.comm, separation_));
}

void GridFilm::give_oil_the_rest() {
  pressure = whole;
  for (std::size_t at = 0; at < roughness.pressure.size(); ++at)
    pressure[at] = std::max(whole[at] - roughness.pressure[at], 0.0);
}

bool GridFilm::move_to(State state, const CellValues& added_gap) {
  pressure = std::move(state.pressure);
  whole = std::move(state.whole);
  distance_ = state.distance;
  added_gap_ = added_gap;
  update_film();
  return smallest_of(grid.comm, film) > 0;
}

FlowBalance GridFilm::balance(const Stage& stage) const {
  return balance_flows(
      grid, stage.oil, stage.mean_speed, [&](Vec2 at) { return scales_.in_inlet(at); }, pressure, film, factors,
      storage);
}

NewtonSystem::Step GridFilm::newton_step(const Stage& stage, CellValues& of_oil) {
  system_.reset();
  FlowBalance flows = balance(stage);
  const std::vector<FlowBalance::Kind> kinds = flows.kinds;
  CellValues unexplained = roughness.pressure;
  for (std::size_t at = 0; at < unexplained.size(); ++at) unexplained[at] += pressure[at] - whole[at];
  if (problem_.asperities) share_load(grid, roughness, unexplained, flows);
  system_ =
      std::make_unique<NewtonSystem>(grid, deflection, std::move(flows), scales_.patch.x + scales_.wedge.x, coarser_);
  const int most_iterations = coarser_ == nullptr ? 200 : misses_ < rough_steps ? 10 : 100;
  NewtonSystem::Step step =
      system_->solve(problem_.contact.load - grid.integral(whole), step_precision, most_iterations);
  if (!step.accurate) ++misses_;
  if (!step.accurate && misses_ > rough_steps + 1) coarser_ = nullptr;
  of_oil = step.pressure;
  if (!problem_.asperities) return step;
  const CellValues parting = deflection(step.pressure);
  for (std::size_t at = 0; at < of_oil.size(); ++at)
    of_oil[at] = kinds[at] == FlowBalance::Kind::cavity
                     ? 0
                     : of_oil[at] + roughness.stiffness[at] * (parting[at] + step.distance) - unexplained[at];
  return step;
}

bool GridFilm::iterate(const Stage& stage, double tolerance, int most_steps) {
  for (int count = 0, cut_short = 0; count < most_steps && cut_short < 6; ++count) {
    const bool by_multigrid = coarser_ != nullptr;
    if (!by_multigrid && grid.cell_count() > most_factorized) return false;
    CellValues of_oil;
    const NewtonSystem::Step step = newton_step(stage, of_oil);
    if (!std::isfinite(step.distance) || (!step.accurate && !by_multigrid)) return false;
    const State before = state();
    const CellValues film_before = film;
    const double peak = largest_of(grid.comm, before.whole);

    // A step may halve the film, and move the pressure by a part of its peak.
    for (double length = 1;;) {
      for (std::size_t at = 0; at < film.size(); ++at) {
        const double wanted = before.pressure[at] + length * of_oil[at];
        pressure[at] = std::max(wanted, 0.0);
        whole[at] = !problem_.asperities
                        ? pressure[at]
                        : std::max(before.whole[at] + length * step.pressure[at] + pressure[at] - wanted, 0.0);
      }
      distance_ = before.distance + length * step.distance;
      update_film();
      std::vector<double> most(3);
      for (std::size_t at = 0; at < film.size(); ++at) {
        const double change = film[at] / film_before[at] - 1;
        most[0] = std::max(most[0], -change);
        most[1] = std::max(most[1], change);
        most[2] = std::max({most[2], std::abs(pressure[at] - before.pressure[at]) / peak,
                            std::abs(whole[at] - before.whole[at]) / peak});
      }
      max_over(grid.comm, most);
      const double excess = std::max({most[0] / 0.5, most[1] / 2, most[2] / 0.3});
      if (excess <= 1) {
        const double size = std::max({most[0], most[1], most[2]});
        unsettled = step_precision * size;
        if (step.accurate && length == 1 && size <= tolerance) return true;
        cut_short += length < 0.03 ? 1 : 0;
        break;
      }
      length *= 0.9 / excess;
      if (!(length > 1e-3)) return false;
    }
  }
  return false;
}

bool GridFilm::solve_again(double last_step) {
  misses_ = rough_steps;  // the spike has formed, so a rough step would only have to be repeated
  return iterate(stage_at(1), last_step, 25);
}

double GridFilm::carry_load() {
  const double factor = problem_.contact.load / grid.integral(whole);
  for (double& value : whole) value = std::max(factor * value, 0.0);
  return factor;
}

void GridFilm::start_from_hertz() {
  const Vec2 size{std::max(scales_.patch.x, scales_.wedge.x / 2),
                  grid.is_line() ? infinity : std::max(scales_.patch.y, scales_.wedge.y / 2)};
  whole = grid.map([&](int i, int j, std::size_t) {
    if (scales_.dry_pressure) return scales_.dry_pressure(grid.center(i, j));
    const Vec2 at = grid.center(i, j) - scales_.center;
    return std::sqrt(std::max(1 - square(at.x / size.x) - square(at.y / size.y), 0.0));
  });
  carry_load();
  update_film();
  open_to(1.5 * scales_.film);
  // Asperities that would bear more than all of it hold the surfaces further apart.
  while (problem_.asperities && grid.integral(roughness.pressure) > problem_.contact.load)
    part_by(problem_.asperities->roughness / 20);
  give_oil_the_rest();
}

bool GridFilm::slow_down(double faster) {
  for (double way = 0, stride = 0.15; way < 1;) {
    const State saved = state();
    const double next = std::min(way + stride, 1.0);
    if (iterate(stage_at(next, faster), next == 1 ? problem_.last_step() : rough_step, 25)) {
      way = next;
      stride *= 1.5;
    } else {
      move_to(saved);
      stride /= 3;
      if (stride < 0.003) return false;
    }
  }
  return true;
}

bool GridFilm::solve_afresh() {
  coarser_ = nullptr;
  factors = {};
  start_from_hertz();
  if (iterate(stage_at(1), problem_.last_step(), 40)) return true;

  // A film that is thicker than the deflection is nearly that of rigid bodies, whose pressure is linear in the speed.
  pressure.assign(grid.own_count(), 0);
  whole = pressure;
  update_film();
  open_to(std::max(
      {3 * scales_.film, 4 * scales_.flattening, problem_.asperities ? 5 * problem_.asperities->roughness : 0}));
  const Linearized rigid(grid, balance({Oil{problem_.oil.viscosity}, problem_.mean_speed()}), pressure);
  whole = SparseInverse(
      grid, rigid, [](int) { return SparseCompliance{}; }, petsc::Factors::Kind::complete)(rigid.right_side);
  const double faster = carry_load();
  const double least = smallest_of(grid.comm, film);
  update_film();
  open_to(least);
  give_oil_the_rest();
  return std::isfinite(faster) && iterate(stage_at(0, faster), rough_step, 60) && slow_down(faster);
}

bool GridFilm::solve_from(GridFilm& other, bool halved) {
  // A film that changes in time keeps no system of its steady state to serve multigrid.
  coarser_ =
      halved && !problem_.moving && !grid.is_line() && grid.cell_count() > few_cells ? other.system_.get() : nullptr;
  const Resampling to_this(other.grid, grid, Resampling::Within::linear);
  pressure = to_this(other.pressure);
  whole = to_this(other.whole);
  if (any_over(grid.comm, !other.factors.along.empty()))
    for (std::size_t k = 0; k < factors.all().size(); ++k) *factors.all()[k] = to_this(*other.factors.all()[k]);
  update_film();
  // The film is to be as thick as on the other grid where the pressure is high. With a lower power, the far inlet's
  // huge gap would rule this mean.
  const auto under_load = [&](const GridFilm& on) {
    const CellValues weight = on.grid.map([&](int, int, std::size_t at) { return cube(on.whole[at]); });
    return on.grid.integral(on.grid.map([&](int, int, std::size_t at) { return weight[at] * on.separation_[at]; })) /
           on.grid.integral(weight);
  };
  part_by(under_load(other) - under_load(*this));
  if (const double least = smallest_of(grid.comm, other.film) / 2; smallest_of(grid.comm, film) < least) open_to(least);
  const bool by_multigrid = coarser_ != nullptr;
  return iterate(stage_at(1), problem_.last_step(), 40) || (by_multigrid && solve_from(other, false));
}

}  // namespace tribofem::ehl
