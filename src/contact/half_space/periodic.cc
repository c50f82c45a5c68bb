#include "contact/half_space/periodic.h"

#include <random>

#include "contact/half_space/errors.h"
#include "contact/half_space/pressure_solver.h"
#include "core/parallel.h"

namespace tribofem::half_space {
namespace {

/// The solver has just found `surface`.
Figures figures_under(double load, const CellValues& gap, const GridContact& surface, PressureSolver& solver) {
  constexpr double nudge = 2e-3;
  const Grid& grid = surface.grid;
  const double window = grid.window().size().x * grid.window().size().y;
  const double scatter = area_scatter(grid, surface.pressure);
  const double area = survey_patch(surface).area;
  const double mean_gap = integral(grid, surface.gap) / window;
  Figures figures{{"contact_area_fraction", {area / window, 0, Figure::at_least_first_order, false, scatter / window}},
                  {"mean_gap", {mean_gap, 0, Figure::at_least_first_order, true}}};
  solver.tolerance = 1e-8;
  const auto gap_under = [&](double share) { return integral(grid, solver.solve(gap, share * load).gap) / window; };
  // The stiffness is that of the cells that touch, and is as uncertain as they are, or as those that do not.
  if (const double closure = gap_under(1 - nudge) - gap_under(1); closure > 0 && mean_gap > 0) {
    const double stiffness = nudge * load / closure;
    const double unseen = stiffness * (nudge + scatter / std::min(area, (window - area) / 2));
    figures["normal_stiffness"] = {stiffness, 0, Figure::at_least_first_order, false, unseen};
  }
  return figures;
}

}  // namespace

Figures periodic_figures(const Problem& problem, const CellValues& gap, const GridContact& surface) {
  PressureSolver solver(surface.grid, Elasticity(problem.contact), problem.hardness);
  solver.start_from(surface.pressure);
  return figures_under(problem.contact.load, gap, surface, solver);
}

std::vector<Figures> press_in_steps(const Problem& problem, const Grid& grid, const std::vector<double>& loads) {
  const CellValues gap = sample_gap(problem, grid);
  PressureSolver solver(grid, Elasticity(problem.contact), problem.hardness);
  std::vector<Figures> steps;
  steps.reserve(loads.size());
  for (const double load : loads) steps.push_back(figures_under(load, gap, solver.solve(gap, load), solver));
  return steps;
}

Vec2 mismatch_of_edges(const Grid& grid, const CellValues& gap) {
  const CellNeighborhood near(grid, gap);
  const std::vector<double> last_row = fetch_rows(grid, gap, {grid.ny - 1, grid.ny});
  std::vector<double> squares(4);
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i) {
      squares[i == 0 ? 0 : 1] += square(near(i, j) - near(i == 0 ? grid.nx - 1 : i - 1, j));
      squares[j == 0 ? 2 : 3] += square(near(i, j) - (j == 0 ? last_row[i] : near(i, j - 1)));
    }
  sum_over(grid.comm, squares);
  const auto ratio = [](double across, double within, int count) {
    return within > 0 ? std::sqrt(across * (count - 1) / within) : 0;
  };
  return {ratio(squares[0], squares[1], grid.nx), ratio(squares[2], squares[3], grid.ny)};
}

void blend_edges(const Grid& grid, int direction, int cells, CellValues& heights) {
  const RowRange rows = direction == 0 ? grid.own : RowRange{grid.ny - grid.own.end, grid.ny - grid.own.first};
  const std::vector<double> opposite = fetch_rows(grid, heights, rows);
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i) {
      const std::array mirror{direction == 0 ? grid.nx - 1 - i : i, direction == 0 ? j : grid.ny - 1 - j};
      const int inward = direction == 0 ? std::min(i, mirror[0]) : std::min(j, mirror[1]);
      const double share = (1 - std::sin(pi / 2 * std::min((inward + 0.5) / cells, 1.0))) / 2;
      double& height = heights[grid.index(i, j)];
      height += share * (opposite[static_cast<std::size_t>(mirror[1] - rows.first) * grid.nx + mirror[0]] - height);
    }
}

// The waves are the response to a single cell. A response is even or odd in y, so each half is made by itself.
CellValues random_heights(const Grid& grid, const std::function<double(double wavenumber)>& spectrum, int seed) {
  const Vec2 size = grid.window().size();
  const auto wave = [&](Vec2 k) -> std::complex<double> {
    const auto m = static_cast<int>(std::lround(k.x * size.x / (2 * pi)));
    const auto n = static_cast<int>(std::lround(k.y * size.y / (2 * pi)));
    const double power = (m == 0 && n == 0) || 2 * m >= grid.nx || 2 * std::abs(n) >= grid.ny ? 0 : spectrum(norm(k));
    if (power == 0) return 0;
    // A wave along y is its own mirror image, with the opposite phase.
    std::array<std::uint32_t, 1> drawn{};
    std::seed_seq{seed, m, m == 0 ? std::abs(n) : n}.generate(drawn.begin(), drawn.end());
    const double phase = 2 * pi * std::ldexp(drawn[0], -32) * (m == 0 && n < 0 ? -1 : 1);
    return std::polar(std::sqrt(power), phase + dot(k, grid.cell) / 2);
  };
  CellValues first_cell(grid.own_count());
  if (grid.own.holds(0)) first_cell[0] = 1;
  CellValues heights(grid.own_count());
  CellValues half;
  Convolution waves(grid, Padding::none);
  for (const double parity : {1, -1}) {
    collectively(grid.comm, [&] {
      waves.set_response([&](Vec2 k) { return wave(k) + parity * wave({k.x, -k.y}); }, parity < 0);
    });
    waves.apply(first_cell, half);
    for (std::size_t at = 0; at < half.size(); ++at) heights[at] += half[at];
  }
  return heights;
}

}  // namespace tribofem::half_space
