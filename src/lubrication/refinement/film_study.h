#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/refinement/film_meshes.h"
#include "lubrication/refinement/refinement.h"
#include "numerics/accuracy_goal.h"

namespace tribofem {

/// What every way to refine a film shares: its meshes, the solve on one of them, and the verdict on that solve.
class FilmStudy {
 public:
  /// The arguments of refine_film().
  struct Task {
    MPI_Comm comm;
    const FilmDomain& domain;
    const Accuracy& accuracy;
    const Settle& settle;
    const Measure& measure;
    const Progress& progress;
  };

  struct Solved {
    Reading main;
    Figures figures;
  };

  struct Errors {
    double main = 0;
    Relative<Figure> figures;
  };

  explicit FilmStudy(const Task& given)
      : task(given), meshes(given.comm, given.domain.mesh, given.accuracy.cache.get()) {}

  bool has_heat() const { return task.domain.heat.has_value(); }
  bool is_layered() const { return has_heat() && task.domain.heat->is_layered; }
  /// How many plain unknowns take the memory and the time of one node.
  std::size_t cost() const { return is_layered() || task.domain.has_moving_walls ? 30 : has_heat() ? 3 : 1; }
  /// How far the solver goes for a tolerance that nobody asked for.
  std::size_t usual_effort() const { return task.domain.has_moving_walls ? 1800 : 300'000 / (1 + cost()); }
  std::size_t most_unknowns() const { return task.accuracy.most_unknowns / (is_layered() ? 300 : cost()); }

  /// Returns the main result or, under an overload, the capacity.
  double settle(FilmSolver& solver);
  Solved solve(FilmSolver& solver);

  /// The resolution to end with, or nothing to go on. Throws if the next mesh is needed and out of reach.
  std::optional<Resolution> judge(const Errors& errors, std::size_t unknowns, std::size_t next_unknowns);

  Task task;
  FilmMeshes meshes;
  AccuracyGoal goal{};
  std::optional<Overload> overload;  ///< of the last solve
  int cycles = 0;                    ///< each may take the finest cells one level down

 private:
  void judge_overload(const Overload& found, double estimate, std::size_t next_unknowns);
};

/// Compares each mesh with one more degree, and splits the cells that have most of the error. With an estimate that is
/// `enough`, it ends early and without a resolution: the mesh is then only graded for what follows.
RefinedFilm refine_where_needed(FilmStudy& study, int degree, const FilmSolver* scout, double enough = 0);

/// The same for a mass-conserving film, with quadratic elements that shrink toward the fronts of its cavities. Throws
/// "not converged" if that stalls, as it may beside a groove at the cavities' pressure.
RefinedFilm refine_toward_fronts(FilmStudy& study);

}  // namespace tribofem
