#include "lubrication/transient/film_history.h"

#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/refinement/film_meshes.h"
#include "lubrication/transient/film_outcome.h"
#include "lubrication/transient/film_pass.h"
#include "numerics/accuracy_goal.h"
#include "numerics/convergence.h"

namespace tribofem {
namespace {

using Values = FilmOutcome::Values;

/// Unknowns times steps: a pass of the first size takes a few seconds.
constexpr double usual_effort = 1.5e6;
constexpr double most_default_effort = 2e7;
constexpr int last_step_level = 12;

/// A smaller film is solved whole by each rank: the messages of its thousands of solves would cost more than they save.
constexpr std::size_t least_shared_unknowns = 20000;

/// Splits the cells across which the film more than doubles, with the body at any of the places. Returns whether
/// there were any.
bool grade(const MovingFilm& model, const std::vector<Vec2>& places, AdaptiveMesh& mesh) {
  constexpr int most_rounds = 8;
  Lands lands = model.lands;
  Film film;
  int round = 0;
  for (; round < most_rounds && !places.empty(); ++round) {
    const auto space = mesh.space(2);
    std::vector<bool> marked(space->cell_count());
    for (const Vec2 place : places) {
      lands.coordinates[0] = place.x;
      lands.coordinates[1] = place.y;
      lands.shape_film(film);
      for (int cell = 0; cell < space->cell_count(); ++cell) {
        std::array<double, 9> films{};
        std::transform(
            space->gauss_points(cell), space->gauss_points(cell) + films.size(), films.begin(),
            [&](const ElementSpace::GaussPoint& point) { return model.film.gap(film.thickness(point.position)); });
        const auto [least, most] = std::minmax_element(films.begin(), films.end());
        if (*most > 2.4 * std::max(*least, model.walls.can_touch() ? model.walls.roughness->roughness : 0))
          marked[cell] = true;
      }
    }
    if (!any_over(space->comm, std::count(marked.begin(), marked.end(), true) > 0)) break;
    mesh.refine(marked);
  }
  return round > 0;
}

std::unique_ptr<AdaptiveMesh> first_mesh(MPI_Comm comm, const MovingFilm& model) {
  auto mesh = std::make_unique<AdaptiveMesh>(comm, model.domain.mesh);
  if (model.domain.features && !model.accuracy.cells) resolve_features(*mesh, model.domain);
  return mesh;
}

// Where a mass-conserving film forms again its pressure has a kink, which linear elements place best.
std::shared_ptr<FilmSolver> solver_for(MPI_Comm comm, const MovingFilm& model, const FilmCheckpoint& checkpoint) {
  const int degree = model.accuracy.degree.value_or(model.conserves() ? 1 : 2);
  const int splits = model.accuracy.cells ? model.domain.splits : checkpoint.passes.mesh_level + (degree == 1 ? 1 : 0);
  const auto graded = [&](MPI_Comm ranks) {
    auto mesh = first_mesh(ranks, model);
    grade(model, checkpoint.graded_for, *mesh);
    return mesh;
  };
  auto mesh = graded(comm);
  const bool is_small = model.domain.mesh.block_splits == 0 &&
                        (mesh->global_cells() << (2 * splits)) * degree * degree < least_shared_unknowns;
  if (is_small && size_of(comm) > 1) mesh = graded(MPI_COMM_SELF);
  if (splits > 0) mesh->refine_everywhere(splits);
  return std::make_shared<FilmSolver>(mesh->space(degree));
}

/// The place of the least film, and others along the way, as the mesh sees them.
std::vector<Vec2> landmarks(const MovingFilm& model, const FilmHistory& history) {
  const auto seen = [&](const FilmRecord& at) { return turned(at.place, -model.turn_at(at.time).value); };
  std::vector<Vec2> places{seen(history.at_minimum_film)};
  for (std::size_t k = 0; k < history.records.size(); k += history.records.size() / 40 + 1)
    places.push_back(seen(history.records[k]));
  return places;
}

/// One of the two ways to refine, whose changes are kept apart.
template <class Changes>
struct Direction {
  Fall fall;
  std::optional<Changes>& change;
  std::optional<Changes>& before;

  void add(const Changes& next) { before = std::exchange(change, next); }
  double error_of(std::size_t k) const {
    return error_left(change.value_or(Changes{})[k], before ? std::optional((*before)[k]) : std::nullopt, fall);
  }
};

/// Only the errors that all passes share are still to be added.
WallOutcome::Values wall_errors(const FilmHistory& history, Fall of_mesh, Fall of_steps, FilmCheckpoint& checkpoint) {
  auto& [last, mesh_changes, step_changes] = checkpoint.wall_passes;
  Direction<WallOutcome::Values> mesh{of_mesh, mesh_changes[0], mesh_changes[1]};
  Direction<WallOutcome::Values> steps{of_steps, step_changes[0], step_changes[1]};
  WallOutcome::Values values{};
  if (last) {
    std::transform(last->begin(), last->end(), history.walls.begin(), values.begin(),
                   [](double coarse, double fine) { return relative_change(coarse, fine); });
    (checkpoint.passes.refines_mesh ? mesh : steps).add(values);
  }
  last = history.walls;
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = mesh.error_of(k) + steps.error_of(k);
  return values;
}

/// Gives the history its estimates. Returns whether they will do, and else which way to refine.
bool is_accurate(const MovingFilm& model, double unsettled, FilmHistory& history, FilmCheckpoint& checkpoint) {
  FilmCheckpoint::Passes& passes = checkpoint.passes;
  // Halved cells divide the error by 4 to 16, and steps that are 1.6 times shorter by 4 to 6. With oil in cavities,
  // or walls that change their shape, either may only halve it.
  const double slowest = model.conserves() || model.deforms() ? 2 : 4;
  Direction<Values> mesh{
      {model.domain.has_inner_corners ? 2 : slowest, 16}, passes.mesh_change, checkpoint.mesh_change_before};
  Direction<Values> steps{{slowest, 6}, passes.step_change, checkpoint.step_change_before};
  WallOutcome::Values of_walls = wall_errors(history, mesh.fall, steps.fall, checkpoint);
  if (passes.last) (passes.refines_mesh ? mesh : steps).add(changes_between(*passes.last, history));
  passes.last = history;
  passes.refines_mesh = passes.step_change.has_value();
  if (!passes.mesh_change || !passes.step_change) return false;

  const AccuracyGoal goal{model.accuracy.tolerance, model.default_aim(), 0.02, 0.5};
  const auto main = history.has_closed ? FilmOutcome::end_time
                    : model.motion     ? FilmOutcome::peak_force
                                       : FilmOutcome::minimum_film;
  Values& errors = history.errors.emplace();
  // Every pass lets the same imbalance through, and jumps of the input of that size, so no change can show them.
  const double shared = unsettled + model.imbalance() + model.domain.outline_error;
  for (std::size_t k = 0; k < errors.size(); ++k) errors[k] = mesh.error_of(k) + steps.error_of(k) + shared;
  for (double& error : of_walls) error += shared;
  history.wall_errors = of_walls;
  history.resolution.relative_error = errors[main];
  history.resolution.missed_aim = goal.missed_aim(errors[main]);

  passes.refines_mesh = mesh.error_of(main) > steps.error_of(main);
  const auto unknowns = static_cast<double>(history.resolution.unknowns) * (passes.refines_mesh ? 4 : 1);
  const double effort = unknowns * static_cast<double>(history.records.size()) * (passes.refines_mesh ? 1 : 1.6) *
                        (model.repeats ? 2 + checkpoint.wear.steps : 1) * (model.walls.yield() ? 20 : 1);
  const bool too_large = unknowns > static_cast<double>(model.accuracy.most_unknowns);
  const bool too_slow = effort > most_default_effort * (goal.tolerance      ? 50
                                                        : model.conserves() ? 0.1
                                                                            : 1) ||
                        passes.step_level >= last_step_level;
  return goal.is_reached(errors[main], history.resolution.unknowns,
                         too_large || too_slow   ? NextMesh::out_of_reach
                         : effort > usual_effort ? NextMesh::costly
                                                 : NextMesh::cheap,
                         too_large ? "" : "a finer history would take hours.");
}

/// For a finer pass to start from: some steps, late in a period that repeats.
std::vector<FilmStepper::Point> late_points(const std::vector<FilmRecord>& records) {
  std::vector<FilmStepper::Point> points;
  for (auto at = records.rbegin(); at != records.rend() && points.size() < 4; ++at)
    if (at->time < late_in_period * records.back().time)
      points.push_back({at->time, at->place, at->velocity, at->force});
  return points;
}

void start_pass(FilmCheckpoint& checkpoint, const HistoryObserver& observer, CheckpointStore* store) {
  if (observer.forget_frames) observer.forget_frames();
  save_checkpoint(store, checkpoint);
}

/// If it is not, the checkpoint is told how to refine. A film that closes while it should come to repeat ends at once.
bool is_last_pass(MPI_Comm comm, const MovingFilm& model, double unsettled, FilmHistory& history,
                  FilmCheckpoint& checkpoint) {
  if (model.accuracy.cells || (model.repeats && history.has_closed)) return true;
  // The first pass shows where the film gets thin. If that changes the mesh, it is done again.
  FilmCheckpoint::Passes& passes = checkpoint.passes;
  if (!passes.is_graded && !model.deforms()) {
    passes.is_graded = true;
    checkpoint.graded_for = landmarks(model, history);
    if (grade(model, checkpoint.graded_for, *first_mesh(comm, model))) return false;
  }
  if (is_accurate(model, unsettled + (history.heat ? history.heat->thinning : 0), history, checkpoint)) return true;
  ++(passes.refines_mesh ? passes.mesh_level : passes.step_level);
  return false;
}

FilmHistory refine(MPI_Comm comm, const MovingFilm& model, FilmCheckpoint& checkpoint, const HistoryObserver& observer,
                   CheckpointStore* store) {
  const bool is_fixed = model.accuracy.cells.has_value();
  FilmCheckpoint::Passes& passes = checkpoint.passes;
  if (is_fixed) passes.step_level = 1;
  for (;;) {
    const bool may_be_last = is_fixed || passes.mesh_level > 0;
    const auto solver = solver_for(comm, model, checkpoint);
    const MovingFilm warm = checkpoint.heat.warmed(model);
    FilmPass pass(comm, warm, solver, checkpoint, may_be_last ? observer : HistoryObserver{observer.progress}, store);
    const double unsettled = pass.run();
    FilmHistory history{outcome_of(checkpoint.records), checkpoint.records, {}, {solver->space().global_nodes, {}, {}}};
    history.details = checkpoint.details;
    history.overall = overall_details(history.records, history.details);
    history.walls = pass.wall_outcome(history.overall);
    if (model.clearance_change) history.clearance_change = model.clearance_change(warm.temperature);
    history.has_closed = pass.has_ended();
    passes.periods = std::max(passes.periods, static_cast<int>(checkpoint.drifts.size()));
    if (checkpoint.heat.balance(model, history) && is_last_pass(comm, warm, unsettled, history, checkpoint))
      return history;

    checkpoint.cursor = {};
    checkpoint.wear = {};
    checkpoint.past = model.repeats && !history.has_closed && !model.walls.wear ? late_points(history.records)
                                                                                : std::vector<FilmStepper::Point>{};
    checkpoint.records.clear();
    checkpoint.details.clear();
    checkpoint.drifts.clear();
    checkpoint.same_steps.clear();
    start_pass(checkpoint, observer, store);
  }
}

}  // namespace

FilmHistory solve_film_history(MPI_Comm comm, const MovingFilm& model, const HistoryObserver& observer,
                               CheckpointStore* store) {
  FilmCheckpoint checkpoint = saved_checkpoint<FilmCheckpoint>(store);
  if (checkpoint.followed_for == 0) {
    FilmHistory history = refine(comm, model, checkpoint, observer, store);
    if (!model.repeats || (!history.has_closed && history.values[FilmOutcome::minimum_film] > model.final_film))
      return history;
    FilmCheckpoint fresh;
    fresh.followed_for = (checkpoint.passes.periods + 20) * model.span;
    fresh.may_halve = checkpoint.may_halve;
    fresh.heat = checkpoint.heat;
    fresh.heat.hold();
    checkpoint = fresh;
    start_pass(checkpoint, observer, store);
  }
  MovingFilm followed = model;
  followed.repeats = false;
  followed.span = checkpoint.followed_for;
  FilmHistory history = refine(comm, followed, checkpoint, observer, store);
  if (history.has_closed) return history;
  throw not_converged(
      "the film comes so near to closing that the meshes disagree on whether it does. Give a duration to follow it.",
      "period");
}
}  // namespace tribofem
