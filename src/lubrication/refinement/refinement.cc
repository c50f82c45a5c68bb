// Chooses how to refine a film, and has the ways that split all cells alike.
#include "lubrication/refinement/refinement.h"

#include <numeric>

#include "lubrication/pads/film_jumps.h"
#include "lubrication/refinement/film_study.h"

namespace tribofem {
namespace {

/// Returns the share of the area that lies in cells with a feature of the film's height.
double resolve_features(FilmStudy& study) {
  const FilmDomain& domain = study.task.domain;
  return domain.features ? resolve_features(study.meshes.mesh_to_change(), domain) : 0;
}

/// The edge of a cavity moves by one node in an iteration, so it is found on the coarser meshes first.
RefinedFilm solve_on_fixed_mesh(FilmStudy& study, int degree) {
  const FilmDomain& domain = study.task.domain;
  FilmMeshes& meshes = study.meshes;
  int splits = domain.cavitation != Cavitation::none ? 0 : domain.splits;
  while (splits < domain.splits && (domain.mesh.cells.size() << (2U * splits)) < 256) ++splits;
  meshes.split_all(splits);
  auto solver = meshes.solver(degree);
  while (splits < domain.splits) {
    if (!domain.is_balanced) solver->cavitation.sketch_once();
    study.settle(*solver);
    study.task.progress("solved with " + std::to_string(solver->space().global_nodes) + " unknowns");
    const bool stays_whole = meshes.cells() > 4000 && solver->cavitation.cavitated_fraction() == 0;
    if (stays_whole) meshes.split_all(domain.splits - splits);
    solver = stays_whole ? meshes.solver(degree) : meshes.refine(*solver);
    splits = stays_whole ? domain.splits : splits + 1;
  }
  study.settle(*solver);
  if (study.overload) throw Overload(*study.overload);
  study.task.measure(*solver);
  return {solver, {solver->space().global_nodes, {}, {}}};
}

/// Where halving would take some 400,000 linear elements or more, local refinement mostly needs a few ten thousand
/// quadratic ones. Nothing if it needs more.
std::optional<RefinedFilm> try_local_refinement(const FilmStudy& halving) {
  const FilmStudy::Task& task = halving.task;
  Accuracy bounded = task.accuracy;
  bounded.most_unknowns = std::min<std::size_t>(bounded.most_unknowns, 60'000);
  bounded.cache = {};
  FilmStudy study({task.comm, task.domain, bounded, task.settle, task.measure, task.progress});
  study.goal = halving.goal;
  try {
    resolve_features(study);
    return refine_toward_fronts(study);
  } catch (const Error& error) {
    if (error.status() != Status::not_converged) throw;
    return std::nullopt;
  }
}

/// Halves all cells. If it `may_go_local`, it tries local refinement once, when the aim proves to be far.
RefinedFilm refine_everywhere(FilmStudy& study, int degree, const FilmSolver* scout, bool may_go_local) {
  ConvergenceStudy<int> main{first_to_second_order};
  ConvergenceStudy<Figure> figures{first_to_second_order};
  auto solver = study.meshes.solver(degree, scout);
  for (int halvings = 0;; ++halvings) {
    const FilmStudy::Solved solved = study.solve(*solver);
    main.add({{0, solved.main}});
    figures.add(solved.figures);
    const std::size_t unknowns = solver->space().global_nodes;
    if (halvings == 0 && unknowns > study.most_unknowns() / 4)
      study.goal.is_reached(std::nullopt, unknowns, NextMesh::out_of_reach);  // throws

    // A third mesh shows how fast the changes fall, so it is taken wherever it is in reach.
    const bool has_cheap_third = 4 * unknowns <= std::min(study.most_unknowns(), 4 * study.usual_effort());
    if (halvings >= (has_cheap_third ? 2 : 1)) {
      const FilmStudy::Errors errors{main.errors().at(0), figures.errors()};
      if (const auto resolution = study.judge(errors, unknowns, 4 * unknowns)) return {solver, *resolution};
      const double needed = static_cast<double>(unknowns) * std::max(errors.main / study.goal.aim(), 4.0);
      if (may_go_local && unknowns > 10'000 && needed > 4e5) {
        if (auto found = try_local_refinement(study)) return *found;
        may_go_local = false;
      }
      const double halvings_left =
          std::log2(static_cast<double>(study.most_unknowns()) / static_cast<double>(unknowns)) / 2;
      if (study.goal.tolerance && !study.overload && unknowns > study.usual_effort() &&
          study.goal.is_hopeless(errors.main, halvings_left))
        study.goal.is_reached(errors.main, unknowns, NextMesh::out_of_reach);  // throws
    }
    solver = study.meshes.refine(*solver);
  }
}

/// The highest that pays: a film with edges or cavities is not smooth, and many cells make a degree costly.
int local_degree(FilmStudy& study, bool has_features, bool cavitates) {
  const std::size_t cells = study.meshes.cells();
  if (study.task.domain.has_moving_walls) return 2;
  if (study.has_heat()) return has_features || study.cost() * cells > 9000 ? 2 : 3;
  if (has_features || cavitates || cells > 1000) return 2;
  return cells > 200 ? 3 : 4;
}

}  // namespace

void FilmDomain::fit_to_jumps(const Grid& grid, const std::function<CoarseMesh(const Grid&)>& make) {
  if (auto fitted = mesh_along_jumps(features, grid, make)) mesh = std::move(*fitted);
}

int common_splits(const std::array<int, 2>& cells) {
  int splits = 0;
  for (int common = std::gcd(cells[0], cells[1]); common % 2 == 0; common /= 2) ++splits;
  return splits;
}

RefinedFilm refine_film(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
                        const Measure& measure, const Progress& progress) {
  FilmStudy study({comm, domain, accuracy, settle, measure, progress});
  // Where a mass-conserving film forms again, its pressure has a kink that linear elements place best.
  const bool conserves = domain.cavitation == Cavitation::mass_conserving;
  const int conserving_degree = study.has_heat() ? 2 : 1;  // linear ones would smear a temperature
  if (accuracy.cells) return solve_on_fixed_mesh(study, accuracy.degree.value_or(conserves ? conserving_degree : 2));

  const double featured_share = resolve_features(study);
  std::shared_ptr<FilmSolver> scout;
  if (domain.cavitation != Cavitation::none) {
    scout = study.meshes.solver(2);
    study.settle(*scout);
  }
  const bool cavitates = scout && scout->cavitation.cavitated_fraction() > 1e-3;
  // A fitted mesh has many cells even for one pocket, and only a mass-conserving film needs them all refined.
  const bool has_many_cells = study.meshes.cells() > 500 && (conserves || !domain.mesh.follows_jumps);
  const bool textured = featured_share > 0.25 || (domain.features && cavitates && has_many_cells);
  const bool is_smooth = !cavitates && !textured && !study.has_heat() && !domain.has_moving_walls;
  study.goal = {accuracy.tolerance, domain.has_wear ? 1e-2 : is_smooth ? 1e-4 : 1e-3, 0.02, 0.5};

  if (cavitates && conserves) {
    if (!textured) scout = refine_where_needed(study, conserving_degree, scout.get(), 0.1).solver;
    const bool may_go_local = !textured && !study.has_heat() && !accuracy.degree && accuracy.tolerance;
    return refine_everywhere(study, accuracy.degree.value_or(conserving_degree), scout.get(), may_go_local);
  }
  if (textured) return refine_everywhere(study, accuracy.degree.value_or(2), scout.get(), false);
  return refine_where_needed(study, accuracy.degree.value_or(local_degree(study, featured_share > 0, cavitates)),
                             scout.get());
}

}  // namespace tribofem
