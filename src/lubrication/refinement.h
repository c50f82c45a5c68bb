#pragma once

#include "core/progress.h"
#include "lubrication/film_solver.h"
#include "lubrication/film_state.h"
#include "mesh/block_mesh.h"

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

  void fix(FixedMesh fixed) {
    mesh = std::move(fixed.coarse);
    splits = fixed.splits;
  }
};

/// The most times that cells nx, ny can be halved, for FilmDomain::splits.
int common_splits(const std::array<int, 2>& cells);

/// Leaves the solver with the bearing's film, after any search for equilibrium, and returns the main result.
using Settle = std::function<double(FilmSolver&)>;

struct RefinedFilm {
  std::shared_ptr<FilmSolver> solver;
  Resolution resolution;

  /// Fills in what the film alone tells: pressures, cavities, viscosity, resolution.
  void describe(FilmState& state) const;
};

/// Refines until the accuracy is met; the last call of `settle` is on the solver that is returned.
RefinedFilm refine_film(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
                        const Progress& progress);

}  // namespace tribofem
