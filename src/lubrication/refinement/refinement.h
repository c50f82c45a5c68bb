#pragma once

#include "core/progress.h"
#include "lubrication/film_state.h"
#include "lubrication/refinement/figures.h"
#include "lubrication/reynolds/film_solver.h"
#include "mesh/block_mesh.h"
#include "mesh/generators.h"

namespace tribofem {

/// Where the meshes of a film start.
struct FilmDomain {
  CoarseMesh mesh;

  /// With Accuracy::cells: how often to split every cell to reach that mesh.
  int splits = 0;

  /// The film's height, unless it is known to be smooth within each cell. Cells are split where it has features.
  PlaneFunction features = {};
  bool uniform_across = false;  ///< nothing varies along the v of the cells, so their width does not matter

  /// The film's model, or none if it cannot cavitate. Cavities are then sought on a cheap solve first: their edges call
  /// for a low degree and for good first guesses.
  Cavitation cavitation = Cavitation::none;
  bool is_balanced = false;  ///< whether its results also have the residual of an equilibrium or a heat balance

  /// A temperature field has errors that the pressure does not show, and in layers it makes each node costly.
  struct Heat {
    bool is_layered;
    std::function<std::vector<double>(const FilmSolver&)> roughness;  ///< of each cell, after the last solve
    std::function<void(int)> add_layers;
    std::function<void(double)> refuse_runaway;  ///< if that is sure in spite of this error of the peak
  };
  std::optional<Heat> heat = {};

  /// Walls that bend, give way or wear have such errors too, and only a finer mesh all over refines a pad's solid.
  bool has_moving_walls = false;
  bool has_wear = false;

  /// Where the main result is a film under a load: its relative change per that of the load, after the last solve.
  std::function<double()> softness = {};
  double outline_error = 0;  ///< which all results have on any mesh, since refinement keeps the cells' shape
  /// At a corner that points into the film, the pressure goes with the distance to the power 2/3. That feeds every
  /// result, so one more degree gains no more than a halving of the cells.
  bool has_inner_corners = false;

  /// Takes a mesh that follows the curved jumps of the `features`, if there is one.
  void fit_to_jumps(const Grid& grid, const std::function<CoarseMesh(const Grid&)>& make);
  void fix(FixedMesh fixed) {
    mesh = std::move(fixed.coarse);
    splits = fixed.splits;
  }
};

/// The most times that cells nx, ny can be halved, for FilmDomain::splits.
int common_splits(const std::array<int, 2>& cells);

/// Leaves the solver with the bearing's film, after any search for equilibrium, and returns the main result.
using Settle = std::function<double(FilmSolver&)>;

/// Reads the bearing's results from a film that was just settled.
using Measure = std::function<Figures(FilmSolver&)>;

struct RefinedFilm {
  std::shared_ptr<FilmSolver> solver;
  Resolution resolution;
};

/// Refines until the accuracy is met; the last calls of `settle` and `measure` are on the solver that is returned.
/// The main result and each figure get an estimate.
RefinedFilm refine_film(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
                        const Measure& measure, const Progress& progress);

}  // namespace tribofem
