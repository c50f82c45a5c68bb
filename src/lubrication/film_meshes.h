#pragma once

#include "lubrication/film_solver.h"
#include "mesh/adaptive_mesh.h"

namespace tribofem {

/// The meshes of one film as it is refined, with solvers that start from the cavities of the one before.
///
/// The points of a sweep mostly share their first mesh. Its solvers, with their patterns and symbolic factors, are
/// kept from one point to the next, and the forest is only built if it is needed.
class FilmMeshes {
 public:
  FilmMeshes(MPI_Comm comm, const CoarseMesh& coarse) : comm_(comm), coarse_(coarse) {}
  ~FilmMeshes();

  std::size_t cells() const { return mesh_ ? mesh_->global_cells() : coarse_.cells.size() << (2 * splits_); }
  AdaptiveMesh& mesh_to_change();
  void split_all(int times);

  /// On the present cells, as `earlier` is.
  std::shared_ptr<FilmSolver> solver(int degree, const FilmSolver* earlier = nullptr);

  /// Splits the marked cells, or all, and returns a solver of the same degree on the new ones.
  std::shared_ptr<FilmSolver> refine(const FilmSolver& earlier, const std::vector<bool>* marked = nullptr);

 private:
  AdaptiveMesh& mesh();

  MPI_Comm comm_;
  const CoarseMesh& coarse_;
  int splits_ = 0;
  bool changed_ = false;  // other than by those splits
  std::unique_ptr<AdaptiveMesh> mesh_;
};

}  // namespace tribofem
