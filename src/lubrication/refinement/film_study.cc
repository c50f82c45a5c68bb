#include "lubrication/refinement/film_study.h"

#include "core/text.h"

namespace tribofem {

double FilmStudy::settle(FilmSolver& solver) {
  overload.reset();
  try {
    return task.settle(solver);
  } catch (const Overload& found) {
    return overload.emplace(found).capacity;
  }
}

FilmStudy::Solved FilmStudy::solve(FilmSolver& solver) {
  const double main = settle(solver);
  return {{{main}}, overload ? Figures{} : task.measure(solver)};
}

std::optional<Resolution> FilmStudy::judge(const Errors& errors, std::size_t unknowns, std::size_t next_unknowns) {
  constexpr double balance_residual = 1e-6;  // the most that an equilibrium or a heat balance leaves
  const double residual = task.domain.outline_error +
                          (task.domain.is_balanced ? std::min(balance_residual, task.accuracy.balance_aim()) : 0);
  const double estimate = errors.main + residual;
  Relative<Figure> figures = errors.figures;
  no_better_than(residual, figures);
  // An inlet mixes warm oil from all over the film, in shares whose errors may cancel between two solves.
  if (figures.count(Figure::inlet_temperature) > 0)
    figures[Figure::inlet_temperature] =
        std::max(figures[Figure::inlet_temperature], figures[Figure::temperature_rise]);
  task.progress("an error of " + to_text(estimate, 2) + " with " + std::to_string(unknowns) + " unknowns");
  if (overload) {
    judge_overload(*overload, estimate, next_unknowns);
    return std::nullopt;
  }
  // Hardly any result is off by three estimates.
  if (const auto& heat = task.domain.heat; heat && figures.count(Figure::peak_temperature) > 0)
    heat->refuse_runaway(3 * figures[Figure::peak_temperature]);
  if (estimate > goal.aim()) ++cycles;
  const bool exhausted = next_unknowns > most_unknowns() || cycles >= 28;  // p4est has 30 levels
  const bool too_slow = !goal.tolerance && next_unknowns > 4 * usual_effort();
  const NextMesh within_reach = next_unknowns > usual_effort() ? NextMesh::costly : NextMesh::cheap;
  if (!goal.is_reached(estimate, unknowns, exhausted || too_slow ? NextMesh::out_of_reach : within_reach,
                       next_unknowns > most_unknowns() ? "" : "ask for another tolerance, or fix the mesh."))
    return std::nullopt;
  return Resolution{unknowns, estimate, goal.missed_aim(estimate), figures};
}

/// Throws once the capacity is known to two digits, or is as well known as is worth the time.
void FilmStudy::judge_overload(const Overload& found, double estimate, std::size_t next_unknowns) {
  ++cycles;
  const bool long_enough = next_unknowns > usual_effort() / 2 || cycles >= 24;
  if (estimate < found.excess && (estimate < 0.05 || long_enough)) throw Overload(found);
  if (long_enough)
    throw not_converged("the refinement stopped before it could tell whether this load is carried. The most is about " +
                            to_text(found.capacity, 3) + " N, with an error of " + to_text(estimate, 2) + ".",
                        "load");
}

}  // namespace tribofem
