#pragma once

#include "core/progress.h"
#include "lubrication/accuracy.h"
#include "lubrication/film_solver.h"

namespace tribofem {

/// Where the meshes of a film start.
struct FilmDomain {
  CoarseMesh mesh;

  /// With Accuracy::cells: how often to split every cell to reach that mesh.
  int splits = 0;

  /// The film's height, unless it is known to be smooth within each cell. Cells are split where it has features.
  PlaneFunction features = {};
};

/// The most times that cells nx, ny can be halved, for FilmDomain::splits.
int common_splits(const std::array<int, 2>& cells);

/// Leaves the solver with the bearing's film, after any search for equilibrium, and returns the main result.
using Settle = std::function<double(FilmSolver&)>;

struct RefinedFilm {
  std::shared_ptr<FilmSolver> solver;
  Resolution resolution;
};

/// Refines until the accuracy is met; the last call of `settle` is on the solver that is returned.
///
/// Each mesh is also solved with one more degree. With e and z the differences between the two pressures and between
/// their adjoints, a cell's share of the error in the load is at most |e| |z| in the energy norm. The estimate is twice
/// the sum of those shares, or twice the change in the main result if that is larger.
RefinedFilm refine_film(MPI_Comm comm, const FilmDomain& domain, const Accuracy& accuracy, const Settle& settle,
                        const Progress& progress);

}  // namespace tribofem
