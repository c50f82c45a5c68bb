#pragma once

#include "fem/adaptive_mesh.h"
#include "lubrication/accuracy.h"
#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

struct FilmDomain;

/// The meshes of one film as it is refined, with solvers that start from the cavities of the one before.
///
/// Neighboring points of a sweep mostly go through the same meshes. Their solvers, with the patterns and symbolic
/// factors, are kept in the cache, if there is one, and the forest is only built and refined if it is needed.
class FilmMeshes {
 public:
  FilmMeshes(MPI_Comm comm, const CoarseMesh& coarse, FilmCache* cache) : comm_(comm), coarse_(coarse), cache_(cache) {}
  ~FilmMeshes();

  std::size_t cells();
  AdaptiveMesh& mesh_to_change();
  void split_all(int times);

  /// On the present cells, as `earlier` is.
  std::shared_ptr<FilmSolver> solver(int degree, const FilmSolver* earlier = nullptr);

  /// Splits the marked cells, or all, and returns a solver of the same degree on the new ones.
  std::shared_ptr<FilmSolver> refine(const FilmSolver& earlier, const std::vector<bool>* marked = nullptr);

 private:
  using Marks = std::optional<std::vector<bool>>;  ///< none for all cells

  AdaptiveMesh& mesh();
  void apply(const Marks& marks, std::vector<CellSample>* samples);
  /// Where a solver on the present cells is kept, if it is.
  std::shared_ptr<FilmSolver>* kept_solver(int degree);

  MPI_Comm comm_;
  const CoarseMesh& coarse_;
  FilmCache* cache_;
  int splits_ = 0;
  std::vector<Marks> refinements_;  // after the splits
  std::size_t applied_ = 0;         // how many of them the forest has had
  bool changed_ = false;            // in any other way
  std::unique_ptr<AdaptiveMesh> mesh_;
};

/// Splits cells until the Gauss points cannot miss a jump, a sharp bend or a narrow bump of the height.
/// Returns the share of the area that lies in cells with such a feature.
double resolve_features(AdaptiveMesh& mesh, const FilmDomain& domain);

}  // namespace tribofem
