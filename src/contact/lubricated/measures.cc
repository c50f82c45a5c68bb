#include "contact/lubricated/measures.h"

#include "core/parallel.h"
#include "numerics/minima.h"

namespace tribofem::ehl {
namespace {

/// Lagrange's weights for the four cells around a place, or for all if there are fewer.
std::vector<std::pair<int, double>> cubic_weights(const Axis& axis, double place) {
  const int count = std::min(4, axis.count());
  const int cell = axis.cell_at(place);
  const int first = std::clamp(cell - (place < axis.center(cell) ? 2 : 1), 0, axis.count() - count);
  std::vector<std::pair<int, double>> weights;
  for (int k = first; k < first + count; ++k) {
    double weight = 1;
    for (int other = first; other < first + count; ++other)
      if (other != k) weight *= (place - axis.center(other)) / (axis.center(k) - axis.center(other));
    weights.emplace_back(k, weight);
  }
  return weights;
}

/// Cubic interpolation between the centers of the cells around a place, on all ranks.
class LocalFit {
 public:
  LocalFit(const GradedGrid& grid, const CellValues& values, Vec2 around)
      : grid_(grid), rows_(grid, values, {grid.y.cell_at(around.y) - 6, grid.y.cell_at(around.y) + 7}) {}

  /// Anywhere along x, and within two rows of that place.
  double operator()(Vec2 at) const {
    double sum = 0;
    for (const auto& [j, across] : cubic_weights(grid_.y, at.y))
      for (const auto& [i, along] : cubic_weights(grid_.x, at.x)) sum += along * across * rows_(i, j);
    return sum;
  }

 private:
  const GradedGrid& grid_;
  Rows rows_;
};

Minimum thinnest_film(const GradedGrid& grid, const CellValues& film) {
  struct {
    double value = -infinity;
    int i = 0;
    int j = 0;
  } lowest;
  grid.for_each([&](int i, int j, std::size_t at) {
    if (-film[at] > lowest.value) lowest = {-film[at], i, j};
  });
  share_largest(grid.comm, lowest);
  const Vec2 start = grid.center(lowest.i, lowest.j);
  const Vec2 cell{grid.x.width(lowest.i), grid.is_line() ? 0 : grid.y.width(lowest.j)};
  const LocalFit fit(grid, film, start);
  const Box near{
      {std::max(start.x - 2 * cell.x, grid.x.edges.front()), std::max(start.y - cell.y, grid.y.edges.front())},
      {std::min(start.x + 2 * cell.x, grid.x.edges.back()), std::min(start.y + cell.y, grid.y.edges.back())}};
  return descend(std::cref(fit), start, 0.5 * cell, near, 1e-4);
}

/// How much of a cell lies within a distance of a place.
double share_within(const Axis& axis, int cell, double place, double distance) {
  const double shared = std::min(axis.edges[cell + 1], place + distance) - std::max(axis.edges[cell], place - distance);
  return std::max(shared, 0.0) / axis.width(cell);
}

/// The highest mean of the pressure along x, over a length around the center of a cell.
double highest_mean(const GradedGrid& grid, const CellValues& pressure, double length) {
  const Axis& x = grid.x;
  double highest = 0;
  std::vector<double> before(x.count() + 1);
  for (std::size_t row = 0; row < pressure.size(); row += x.count()) {
    for (int i = 0; i < x.count(); ++i) before[i + 1] = before[i] + pressure[row + i] * x.width(i);
    const auto up_to = [&](double place) {
      const int i = x.cell_at(place);
      return before[i] + pressure[row + i] * std::clamp(place - x.edges[i], 0.0, x.width(i));
    };
    for (int i = 0; i < x.count(); ++i)
      if (pressure[row + i] > highest / 2)
        highest = std::max(highest, (up_to(x.center(i) + length / 2) - up_to(x.center(i) - length / 2)) / length);
  }
  return max_over(grid.comm, highest);
}

/// A pressure that the cells resolve hardly stands above the mean of its neighbors. One that does may be far higher on
/// finer cells. Only the oil's compression keeps such a spike low: without it, a faint kink may hide a very tall one.
double highest_possible(const GradedGrid& grid, const Oil& oil, const CellValues& pressure) {
  const bool compresses = oil.compression(0).slope > 0;
  double highest = 0;
  grid.for_each([&](int i, int, std::size_t at) {
    if (i == 0 || i + 1 == grid.x.count()) return;
    const double kink = 2 * pressure[at] - pressure[at - 1] - pressure[at + 1];
    const bool unbounded = !compresses && kink > 0.01 * pressure[at] && oil.thickening(pressure[at]).value > 3;
    highest = std::max(highest, unbounded ? infinity : pressure[at] + 2 * kink);
  });
  return max_over(grid.comm, highest);
}

/// Of the unruptured oil, in the middle of the film. It holds back the faster surface.
CellValues oil_stresses(const Problem& problem, const GridFilm& solved, const FilmHeat* heat) {
  const double way = problem.speeds[1] > problem.speeds[0] ? 1 : problem.speeds[1] < problem.speeds[0] ? -1 : 0;
  return solved.grid.map([&](int, int, std::size_t at) {
    const double pressure = solved.pressure[at];
    if (pressure == 0) return 0.0;
    if (heat != nullptr) return way * heat->stresses()[at];
    const double viscosity = problem.oil.viscosity * std::exp(std::min(problem.oil.thickening(pressure).value, 500.0));
    return problem.oil.shear(viscosity * problem.sliding_speed() / solved.film[at], pressure);
  });
}

/// Asperities that roll on each other hardly slide. Their friction sets in over the creepage at which dry bodies would.
double boundary_coefficient(const Problem& problem, const Scales& scales) {
  if (!problem.asperities) return 0;
  const double coefficient = problem.asperities->friction_coefficient;
  const double by_creep =
      creep_stiffness(problem, scales) * problem.sliding_speed() / problem.mean_speed() / problem.contact.load;
  return coefficient * (1 - square(std::max(1 - by_creep / (2 * coefficient), 0.0)));
}

/// Each surface feels the stress of sliding, and h/2 dp/dx. Around a point both integrals grow without bound, as the
/// logarithm of the parabola's extent; so they end where the bodies do.
void add_friction(const Problem& problem, const Scales& scales, const GridFilm& solved, const FilmHeat* heat,
                  GridMeasures& measures) {
  const GradedGrid& grid = solved.grid;
  const CellValues& pressure = solved.pressure;
  const CellValues& film = solved.film;
  const CellValues stresses = oil_stresses(problem, solved, heat);
  std::vector<double> sums(3);
  grid.for_each([&](int i, int j, std::size_t at) {
    if (pressure[at] == 0) return;
    const double area = grid.area(i, j) * share_within(grid.x, i, scales.center.x, scales.body.x) *
                        share_within(grid.y, j, scales.center.y, scales.body.y);
    const double shear = stresses[at];
    measures.highest_shear = std::max(measures.highest_shear, shear);
    sums[0] += area * shear;
    if (i + 1 < grid.x.count() && pressure[at + 1] == 0) sums[2] += area * std::abs(shear) / 2;

    const auto on_face = [&](int step) {
      if (i + step < 0 || i + step == grid.x.count()) return 0.0;
      const double share = grid.x.width(i) / (grid.x.width(i) + grid.x.width(i + step));
      return (1 - share) * pressure[at] + share * pressure[at + step];
    };
    sums[1] += area * film[at] / 2 * (on_face(1) - on_face(-1)) / grid.x.width(i);
  });
  sum_over(grid.comm, sums);
  measures.asperity_load = problem.asperities ? grid.integral(solved.roughness.pressure) : 0;
  measures.boundary_friction = boundary_coefficient(problem, scales) * measures.asperity_load;
  measures.sliding_friction = sums[0] + measures.boundary_friction;
  measures.rolling_friction = sums[1];
  measures.friction_at_rupture = sums[2];
  measures.highest_shear = max_over(grid.comm, measures.highest_shear);
}

}  // namespace

GridMeasures measure(const Problem& problem, const Scales& scales, const GridFilm& solved, const FilmHeat* heat) {
  const GradedGrid& grid = solved.grid;
  GridMeasures measures{};
  const Minimum thinnest = thinnest_film(grid, solved.film);
  measures.central_film = LocalFit(grid, solved.film, {})({});
  measures.minimum_film = thinnest.value;
  measures.thinnest = thinnest.place;
  measures.central_pressure = std::max(LocalFit(grid, solved.whole, {})({}), 0.0);
  measures.peak_pressure = std::max(largest_of(grid.comm, solved.whole), measures.central_pressure);
  measures.broad_pressure = highest_mean(grid, solved.whole, scales.patch.x / 10);
  measures.hidden_pressure = std::max(highest_possible(grid, problem.oil, solved.whole) - measures.peak_pressure, 0.0);
  measures.outlet_pressure = largest_of(grid.comm, grid.map([&](int i, int, std::size_t at) {
    return i + 1 == grid.x.count() ? solved.pressure[at] : 0;
  }));
  add_friction(problem, scales, solved, heat, measures);
  if (heat == nullptr) return measures;
  const auto hottest = [&](CellValues rises) {
    for (std::size_t at = 0; at < rises.size(); ++at)
      if (solved.whole[at] == 0) rises[at] = 0;
    return largest_of(grid.comm, rises);
  };
  measures.oil_rise = hottest(heat->rises());
  measures.first_rise = hottest(heat->rises(0));
  measures.second_rise = hottest(heat->rises(heat->layers()));
  return measures;
}

std::array<double, 2> central_and_minimum_film(const GridFilm& solved) {
  const double central = LocalFit(solved.grid, solved.film, {})({});
  return {central, thinnest_film(solved.grid, solved.film).value};
}

CellValues sliding_traction(const Problem& problem, const Scales& scales, const GridFilm& solved,
                            const FilmHeat* heat) {
  CellValues traction = oil_stresses(problem, solved, heat);
  const double boundary = boundary_coefficient(problem, scales);
  for (std::size_t at = 0; at < traction.size(); ++at)
    traction[at] = (problem.speeds[0] > problem.speeds[1] ? -1 : 1) *
                   (traction[at] + (problem.asperities ? boundary * solved.roughness.pressure[at] : 0));
  return traction;
}

}  // namespace tribofem::ehl
