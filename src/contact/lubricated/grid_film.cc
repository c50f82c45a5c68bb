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

}  // namespace

GridFilm::GridFilm(MPI_Comm comm, const Problem& problem, const Scales& scales, const Layout& layout)
    : grid(layout.grid(comm)),
      deflection(grid, layout.windows(comm), problem.contact.modulus()),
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
  film = deflection(pressure);
  for (std::size_t at = 0; at < film.size(); ++at) film[at] += gap_[at] + distance_;
}

void GridFilm::open_to(double least_film) {
  const double more = least_film - smallest_of(grid.comm, film);
  distance_ += more;
  for (double& value : film) value += more;
}

FlowBalance GridFilm::balance(const Stage& stage) const {
  return balance_flows(
      grid, stage.oil, stage.mean_speed, [&](Vec2 at) { return scales_.in_inlet(at); }, pressure, film);
}

NewtonSystem::Step GridFilm::newton_step(const Stage& stage) {
  system_.reset();
  system_ = std::make_unique<NewtonSystem>(grid, deflection, balance(stage), pressure,
                                           scales_.patch.x + scales_.wedge.x, coarser_);
  // Multigrid often falls short once, while the spike is forming, and a rough step does no harm then. If it goes on so
  // even with patience, the coarser grid misses too much.
  const int most_iterations = coarser_ == nullptr ? 200 : misses_ == 0 ? 20 : 100;
  NewtonSystem::Step step =
      system_->solve(problem_.contact.load - grid.integral(pressure), step_precision, most_iterations);
  if (!step.accurate) ++misses_;
  if (!step.accurate && misses_ > 2) coarser_ = nullptr;
  return step;
}

bool GridFilm::iterate(const Stage& stage, double tolerance, int most_steps) {
  for (int count = 0, cut_short = 0; count < most_steps && cut_short < 6; ++count) {
    const bool by_multigrid = coarser_ != nullptr;
    if (!by_multigrid && grid.cell_count() > most_factorized) return false;
    const NewtonSystem::Step step = newton_step(stage);
    if (!std::isfinite(step.distance) || (!step.accurate && !by_multigrid)) return false;
    const CellValues before = pressure;
    const CellValues film_before = film;
    const double distance_before = distance_;
    const double peak = largest_of(grid.comm, before);

    // A step may halve the film, and move the pressure by a part of its peak.
    for (double length = 1;;) {
      for (std::size_t at = 0; at < before.size(); ++at)
        pressure[at] = std::max(before[at] + length * step.pressure[at], 0.0);
      distance_ = distance_before + length * step.distance;
      update_film();
      std::vector<double> most(3);
      for (std::size_t at = 0; at < before.size(); ++at) {
        const double change = film[at] / film_before[at] - 1;
        most = {std::max(most[0], -change), std::max(most[1], change),
                std::max(most[2], std::abs(pressure[at] - before[at]) / peak)};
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

double GridFilm::carry_load() {
  const double factor = problem_.contact.load / grid.integral(pressure);
  for (double& value : pressure) value = std::max(factor * value, 0.0);
  return factor;
}

void GridFilm::start_from_hertz() {
  const Vec2 size{std::max(scales_.patch.x, scales_.wedge.x / 2),
                  grid.is_line() ? infinity : std::max(scales_.patch.y, scales_.wedge.y / 2)};
  pressure = grid.map([&](int i, int j, std::size_t) {
    const Vec2 at = grid.center(i, j) - scales_.center;
    return std::sqrt(std::max(1 - square(at.x / size.x) - square(at.y / size.y), 0.0));
  });
  carry_load();
  update_film();
  open_to(1.5 * scales_.film);
}

bool GridFilm::slow_down(double faster) {
  for (double way = 0, stride = 0.15; way < 1;) {
    const auto saved = std::tuple(pressure, distance_, film);
    const double next = std::min(way + stride, 1.0);
    if (iterate(stage_at(next, faster), next == 1 ? problem_.last_step() : rough_step, 25)) {
      way = next;
      stride *= 1.5;
    } else {
      std::tie(pressure, distance_, film) = saved;
      stride /= 3;
      if (stride < 0.003) return false;
    }
  }
  return true;
}

bool GridFilm::solve_afresh() {
  coarser_ = nullptr;
  start_from_hertz();
  if (iterate(stage_at(1), problem_.last_step(), 40)) return true;

  // A film that is thicker than the deflection is nearly that of rigid bodies, whose pressure is linear in the speed.
  pressure.assign(grid.own_count(), 0);
  update_film();
  open_to(std::max(3 * scales_.film, 4 * scales_.flattening));
  const Linearized rigid(grid, balance({Oil{problem_.oil.viscosity}, problem_.mean_speed()}), pressure, 0);
  pressure = SparseInverse(grid, rigid, {}, petsc::Factors::Kind::complete)(rigid.right_side);
  const double faster = carry_load();
  const double least = smallest_of(grid.comm, film);
  update_film();
  open_to(least);
  return std::isfinite(faster) && iterate(stage_at(0, faster), rough_step, 60) && slow_down(faster);
}

bool GridFilm::solve_from(GridFilm& other, bool halved) {
  coarser_ = halved && !grid.is_line() && grid.cell_count() > few_cells ? other.system_.get() : nullptr;
  const Resampling to_this(other.grid, grid, Resampling::Within::linear);
  pressure = to_this(other.pressure);
  update_film();
  // The film is to be as thick as on the other grid where the pressure is high. With a lower power, the far inlet's
  // huge gap would rule this mean.
  const auto under_load = [&](const GridFilm& on) {
    const CellValues weight = on.grid.map([&](int, int, std::size_t at) { return cube(on.pressure[at]); });
    return on.grid.integral(on.grid.map([&](int, int, std::size_t at) { return weight[at] * on.film[at]; })) /
           on.grid.integral(weight);
  };
  open_to(std::max(smallest_of(grid.comm, film) + under_load(other) - under_load(*this),
                   smallest_of(grid.comm, other.film) / 2));
  const bool by_multigrid = coarser_ != nullptr;
  return iterate(stage_at(1), problem_.last_step(), 40) || (by_multigrid && solve_from(other, false));
}

}  // namespace tribofem::ehl
