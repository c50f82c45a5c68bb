#include "contact/lubricated/grid_sequence.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "numerics/convergence.h"

namespace tribofem::ehl {
namespace {

/// Without a tolerance: the cells beyond which a grid is costly, and those beyond which it is not tried.
constexpr std::size_t cheap_cells = 100'000;
constexpr std::size_t most_default_cells = 1'000'000;
/// A line's cells take far more memory than a point's.
constexpr std::size_t most_line_cells = 300'000;
/// How many grids may be too coarse to hold a film.
constexpr int most_failures = 3;

std::size_t most_cells_of(const Problem& problem) {
  if (problem.is_line()) return std::min(problem.most_cells, most_line_cells);
  return problem.tolerance ? problem.most_cells : std::min(problem.most_cells, most_default_cells);
}

/// After its first widening, the domain reaches the end of the bodies.
double first_reach(const Problem& problem, const Scales& scales) {
  const double across = problem.is_line() ? 0 : scales.body.y / scales.patch.y;
  return std::clamp(std::max(scales.body.x / scales.patch.x, across) / 3, 16.0, 1e4);
}

}  // namespace

AccuracyGoal goal_of(const Problem& problem) {
  return {problem.tolerance, problem.moving ? 2e-2 : problem.is_line() ? 1e-3 : 5e-3, 0.03, problem.moving ? 0.3 : 0.1};
}

Estimated estimate(const std::vector<double>& values) {
  const auto value = [&](std::size_t back) { return values[values.size() - back]; };
  const double last = value(1) - value(2);
  if (value(1) == 0) return {0, last == 0 ? std::optional(0.0) : std::nullopt};
  if (values.size() == 2) return {value(1), error_left(std::abs(last / value(1)), std::nullopt, first_to_second_order)};
  const double before = value(2) - value(3);
  const bool is_second_order = before / last > 3.3 && before / last < 4.8;
  return {value(1) + (is_second_order ? last / 3 : 0),
          error_left(std::abs(last), std::abs(before), first_to_second_order) / std::abs(value(1))};
}

GridSequence::GridSequence(MPI_Comm comm, const Problem& problem, const Progress& progress)
    : scales(scales_of(problem)),
      most_cells(most_cells_of(problem)),
      comm_(comm),
      problem_(problem),
      progress_(progress),
      reach_(first_reach(problem, scales)) {
  start();
  if (!problem.domain || (!problem.is_line() && !problem.half_width)) flood();
  add_grid();
}

std::unique_ptr<GridFilm> GridSequence::next_film() const {
  const Layout layout(problem_, scales, reach_, halvings);
  const std::size_t cells = layout.cell_count();
  if (cells > most_cells)
    throw not_converged("the film is so thin against the contact that its grids pass the limit on unknowns.");
  progress_("solving the film on " + std::to_string(cells) + " cells");
  return std::make_unique<GridFilm>(comm_, problem_, scales, layout);
}

void GridSequence::start() {
  for (;; ++halvings) {
    auto film = next_film();
    if (film->solve_afresh()) return films_.push_back(std::move(film));
    if (halvings + 1 >= most_failures || film->grid.cell_count() > cheap_cells)
      throw not_converged("Newton's method found no open film, on up to " + std::to_string(film->grid.cell_count()) +
                          " cells.");
  }
}

// The load that the sides cut off falls as one over their distance.
void GridSequence::flood() {
  const double wanted = goal_of(problem_).aim() / 10;
  for (double factor = 4;; factor = std::clamp(2 * domain_error / wanted, 4.0, 1e3)) {
    const GridMeasures before = measure(problem_, scales, *films_.back());
    reach_ *= factor;
    auto wider = next_film();
    if (!wider->solve_from(*films_.back(), false) && !wider->solve_afresh())
      throw not_converged("Newton's method lost the film as its inlet was widened.");
    films_.back() = std::move(wider);
    const GridMeasures after = measure(problem_, scales, *films_.back());
    const double change = std::max(relative_change(before.central_film, after.central_film),
                                   relative_change(before.minimum_film, after.minimum_film));
    domain_error = error_left(change, std::nullopt, {factor, factor});
    if (domain_error <= wanted) return;
    if (reach_ > 1e9) throw not_converged("the film keeps changing as its inlet is widened: give it a domain.");
  }
}

void GridSequence::add_grid() {
  GridFilm& film = *films_.back();
  if (problem_.heat) {
    progress_("solving the heat on " + std::to_string(film.grid.cell_count()) + " cells");
    if (!shear_) shear_.emplace(problem_.oil.shear, 4 * largest_of(comm_, film.whole));
    const int layers = std::min((problem_.is_line() ? 12 : 8) << std::min<std::size_t>(heats_.size(), 4), 96);
    auto heat = std::make_unique<FilmHeat>(problem_, scales, *shear_, film, layers);
    if (!heats_.empty()) heat->start_from(*heats_.back());
    if (!heat->settle(std::min(goal_of(problem_).aim(), 1e-2) / 10))
      throw not_converged("the film and its heat did not settle on each other, on " +
                          std::to_string(film.grid.cell_count()) + " cells.");
    film.unsettled += heat->unsettled;
    heats_.push_back(std::move(heat));
  }
  measures.push_back(measure(problem_, scales, film, heat_of(films_.size() - 1)));
}

void GridSequence::halve() {
  ++halvings;
  auto film = next_film();
  if (!film->solve_from(*films_.back(), true) && (film->grid.cell_count() > cheap_cells || !film->solve_afresh()))
    throw not_converged("Newton's method lost the film on " + std::to_string(film->grid.cell_count()) + " cells.");
  films_.push_back(std::move(film));
  add_grid();
}

NextMesh GridSequence::next_mesh(std::size_t cost, std::size_t most) const {
  const std::size_t next = cost * (problem_.is_line() ? 2 : 4);
  return next > most ? NextMesh::out_of_reach : next > cheap_cells ? NextMesh::costly : NextMesh::cheap;
}

}  // namespace tribofem::ehl
