#include "contact/lubricated/passage_study.h"

#include "contact/half_space/stress/body_stresses.h"
#include "core/errors.h"
#include "core/text.h"

namespace tribofem::ehl {
namespace {

/// A cell in a passage costs so many times as much as a steady one.
constexpr std::size_t cost_of_passage = 16;

/// The bumps that a grid's cells miss, as a share of the film.
std::pair<NarrowFeatures::Feature, double> unseen_bump(const Problem& problem, const GridSequence& grids,
                                                       const GridFilm& film) {
  std::pair<NarrowFeatures::Feature, double> worst{};
  const Approach approach(grids.scales);
  const double side = problem.is_line() ? 0 : grids.scales.patch.y + grids.scales.wedge.y;
  for (const PlaneFunction& profile : problem.moving->profiles) {
    if (!profile) continue;
    const NarrowFeatures bumps(profile, {{approach.start - problem.moving->length, -side}, {approach.bumps_end, side}});
    const auto cell_at = [&](Vec2 at) {
      return Vec2{film.deflection.first_window().cell.x, film.grid.row_width_at(at.y)};
    };
    for (const auto& bump : bumps.unseen(cell_at))
      if (const double share = std::abs(bump.height) / grids.measures.back().minimum_film; share > worst.second)
        worst = {bump, share};
  }
  return worst;
}

}  // namespace

// A grid that cannot hold the film open under the bumps is passed over.
void add_passage(const Problem& problem, GridSequence& grids, Stresses stresses, const HistoryObserver& observer,
                 Solution& solution) {
  const AccuracyGoal goal = goal_of(problem);
  const std::size_t cost = cost_of_passage * (problem.is_line() ? 5 : 1);
  const Bumps bumps(*problem.moving, grids.scales, std::min(goal.aim(), 0.05) * grids.measures.back().minimum_film / 2);
  std::vector<Passage> passages;
  for (std::size_t grid = 0;; ++grid) {
    if (grid == grids.size()) grids.halve();
    GridFilm& film = grids.film(grid);
    const NextMesh reach =
        grids.next_mesh(film.grid.cell_count() * cost, grids.most_cells * (problem.is_line() ? 3 : 1));
    const double cell = film.deflection.first_window().cell.x;
    if (cell > 3 * bumps.bending_length && reach == NextMesh::out_of_reach)
      throw not_converged("the moving surfaces bend within " + to_text(bumps.bending_length, 2) +
                          " m, which no cells in reach follow. Smooth them, or solve them in a line contact.");
    if (cell > 3 * bumps.bending_length) continue;
    if (observer.forget_frames) observer.forget_frames();
    const GridFilm::State steady = film.state();
    try {
      passages.push_back(pass_through(problem, grids.scales, film,
                                      {std::clamp(goal.aim(), 0.02, 0.1) / std::pow(5, grid),
                                       std::max(bumps.bending_length / std::exp2(passages.size()), 2 * cell)},
                                      observer));
    } catch (const Error& error) {
      if (error.status() != Status::not_converged) throw;
      if (reach == NextMesh::out_of_reach)
        throw not_converged(
            "the film did not stay open under the moving surfaces. If they touch, give their roughness and its "
            "asperities.");
      passages.clear();
    }
    film.storage = {};
    film.move_to(steady);
    if (passages.size() < 2 && reach == NextMesh::out_of_reach)
      goal.is_reached(std::nullopt, film.grid.cell_count(), reach);
    if (passages.size() < 2) continue;
    solution.minimum_film = estimate(passages, &Passage::minimum_film);
    const auto [bump, share] = unseen_bump(problem, grids, film);
    solution.unseen = share > goal.aim() ? std::optional(bump) : std::nullopt;
    solution.central_swing = estimate(passages, &Passage::central_swing);
    solution.largest_central_film = estimate(passages, &Passage::largest_central_film);
    // Two grids that both damp the bumps away agree with each other, and prove nothing.
    if (bumps.are_damped_by(2 * cell) && passages.back().central_range(0).size().y < 0.4 * bumps.height)
      for (Estimated* found : {&solution.minimum_film, &solution.largest_central_film, &solution.central_swing})
        found->error = std::max(found->error.value_or(0), bumps.height / found->value);
    const double of_swing =
        solution.central_swing.error.value_or(0) * solution.central_swing.value / solution.central_film.value;
    const double error = std::max({solution.minimum_film.error.value_or(1), solution.unseen ? share : 0, of_swing,
                                   solution.largest_central_film.error.value_or(1)});
    if (solution.unseen) solution.minimum_film.error = std::max(solution.minimum_film.error.value_or(1), share);
    solution.missed_aim = goal.missed_aim(error);
    solution.unknowns = film.grid.cell_count();
    solution.peak_pressure = estimate(passages, &Passage::peak_pressure);
    // A dent matters by its pressure, which a line can afford to follow further.
    if (problem.is_line() && !problem.tolerance && solution.peak_pressure.error > goal.aim() && solution.unknowns < 500)
      continue;
    if (goal.is_reached(error, solution.unknowns, reach)) break;
  }
  if (solution.peak_pressure.error > unresolved_peak || solution.unseen)
    solution.peak_pressure = {passages.back().peak_pressure()};
  solution.history = std::move(passages.back().history);
  solution.surface = std::move(passages.back().last);
  solution.fields.clear();
  if (stresses == Stresses::skipped) return;
  solution.elastic.surface = std::move(passages.back().hardest);
  solution.elastic.patch = survey_patch(solution.elastic.surface);
  half_space::add_stresses(problem.contact, 0, true, solution.elastic);
}

}  // namespace tribofem::ehl
