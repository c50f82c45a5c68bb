#include "contact/lubricated/grid_film.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "core/text.h"

namespace tribofem::ehl {
namespace {

/// Up to so many cells, complete factors cost less than multigrid.
constexpr std::size_t most_factorized = 3000;

/// The last step of Newton's method, relative to the film and to the peak pressure. The error left is far smaller.
double last_step(const Problem& problem) { return std::min(1e-3, problem.tolerance.value_or(1)); }

}  // namespace

GridFilm::GridFilm(MPI_Comm comm, const Problem& problem, const Scales& scales, const Layout& layout)
    : grid(layout.grid(comm)),
      deflection(grid, layout.windows(comm), problem.contact.modulus()),
      problem_(problem),
      scales_(scales) {
  collectively(comm, [&] {
    gap_ = grid.map([&](int i, int j, std::size_t) {
      const Vec2 at = grid.center(i, j);
      if (const double gap = problem.contact.gap(at); std::abs(gap) <= 1e30) return gap;
      throw bad_input("the gap is not a finite number at x = " + to_text(at.x) + " m, y = " + to_text(at.y) + " m.",
                      "profile");
    });
  });
}

GridFilm::Stage GridFilm::stage_at(double way) const {
  if (way == 1) return {problem_.oil, problem_.mean_speed(), gap_};
  Stage stage{problem_.oil, problem_.mean_speed() * std::pow(3, 1 - way), gap_};
  stage.oil.thickening = [way, law = problem_.oil.thickening](double at) {
    const Sloped full = law(at);
    return Sloped{way * full.value, way * full.slope};
  };
  grid.for_each([&](int i, int j, std::size_t at) {
    stage.gap[at] += (1 - way) * (scales_.parabola(grid.center(i, j)) - gap_[at]);
  });
  return stage;
}

void GridFilm::update_film(const Stage& stage) {
  film = deflection(pressure);
  for (std::size_t at = 0; at < film.size(); ++at) film[at] += stage.gap[at] + distance_;
}

void GridFilm::open_to(double least_film) {
  const double more = least_film - smallest_of(grid.comm, film);
  distance_ += more;
  for (double& value : film) value += more;
}

std::optional<NewtonSystem::Step> GridFilm::newton_step(const Stage& stage) {
  const std::array outlet_half{scales_.center.x, scales_.center.x + scales_.patch.x};
  system_.reset();
  system_ = std::make_unique<NewtonSystem>(
      grid, deflection, balance_flows(grid, stage.oil, stage.mean_speed, outlet_half, pressure, film), pressure,
      scales_.patch.x + scales_.wedge.x, coarser_);
  auto step = system_->solve(problem_.contact.load - grid.integral(pressure), 1e-2);
  if (step || coarser_ == nullptr) return step;
  coarser_ = nullptr;  // that grid misses too much of this one
  return newton_step(stage);
}

bool GridFilm::iterate(const Stage& stage, double tolerance, int most_steps) {
  for (int count = 0; count < most_steps; ++count) {
    const auto step = newton_step(stage);
    if (!step) return false;
    const CellValues before = pressure;
    const CellValues film_before = film;
    const double distance_before = distance_;
    const double peak = largest_of(grid.comm, before);

    // A step may halve the film, and move the pressure by a part of its peak.
    for (double length = 1;;) {
      for (std::size_t at = 0; at < before.size(); ++at)
        pressure[at] = std::max(before[at] + length * step->pressure[at], 0.0);
      distance_ = distance_before + length * step->distance;
      update_film(stage);
      std::vector<double> most(3);
      for (std::size_t at = 0; at < before.size(); ++at) {
        const double change = film[at] / film_before[at] - 1;
        most = {std::max(most[0], -change), std::max(most[1], change),
                std::max(most[2], std::abs(pressure[at] - before[at]) / peak)};
      }
      max_over(grid.comm, most);
      const double excess = std::max({most[0] / 0.5, most[1] / 2, most[2] / 0.3});
      if (excess <= 1) {
        if (length == 1 && std::max({most[0], most[1], most[2]}) <= tolerance) return true;
        break;
      }
      length *= 0.9 / excess;
      if (!(length > 1e-3)) return false;
    }
  }
  return false;
}

void GridFilm::start(const Stage& stage) {
  const Vec2 size{std::max(scales_.patch.x, scales_.wedge.x / 2),
                  grid.is_line() ? infinity : std::max(scales_.patch.y, scales_.wedge.y / 2)};
  pressure = grid.map([&](int i, int j, std::size_t) {
    const Vec2 at = grid.center(i, j) - scales_.center;
    return std::sqrt(std::max(1 - square(at.x / size.x) - square(at.y / size.y), 0.0));
  });
  const double factor = problem_.contact.load / grid.integral(pressure);
  for (double& value : pressure) value *= factor;
  update_film(stage);
  open_to(1.5 * scales_.film);
}

bool GridFilm::solve_afresh() {
  coarser_ = nullptr;
  const Stage last = stage_at(1);
  start(last);
  if (iterate(last, last_step(problem_), 40)) return true;

  const Stage first = stage_at(0);
  start(first);
  if (!iterate(first, 1e-2, 60)) return false;
  for (double way = 0, stride = 0.25; way < 1;) {
    const auto saved = std::tuple(pressure, distance_, film);
    const double next = std::min(way + stride, 1.0);
    const Stage stage = stage_at(next);
    const double least = smallest_of(grid.comm, film);
    update_film(stage);
    open_to(least);
    if (iterate(stage, next == 1 ? last_step(problem_) : 1e-2, 20)) {
      way = next, stride *= 1.5;
    } else {
      std::tie(pressure, distance_, film) = saved;
      if ((stride /= 3) < 0.005) return false;
    }
  }
  return true;
}

bool GridFilm::solve_from(GridFilm& other, bool halved) {
  const Stage stage = stage_at(1);
  coarser_ = halved && grid.cell_count() > most_factorized ? other.system_.get() : nullptr;
  const Resampling to_this(other.grid, grid, Resampling::Within::linear);
  pressure = to_this(other.pressure);
  update_film(stage);
  // The film is to be as thick as on the other grid, in the mean under the load.
  const auto under_load = [&](const GridFilm& on) {
    return on.grid.integral(on.grid.map([&](int, int, std::size_t at) { return on.pressure[at] * on.film[at]; })) /
           on.grid.integral(on.pressure);
  };
  open_to(std::max(smallest_of(grid.comm, film) + under_load(other) - under_load(*this),
                   smallest_of(grid.comm, other.film) / 2));
  return iterate(stage, last_step(problem_), 30);
}

}  // namespace tribofem::ehl
