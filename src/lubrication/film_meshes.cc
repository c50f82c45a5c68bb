#include "lubrication/film_meshes.h"

#include <exception>

#include "core/runtime.h"

namespace tribofem {
namespace {

constexpr std::size_t most_kept_cells = 5000;

struct KeptSolvers {
  CoarseMesh coarse;
  int splits = 0;
  std::array<std::shared_ptr<FilmSolver>, max_degree + 1> by_degree;
};

KeptSolvers& kept_solvers() {
  static KeptSolvers kept = [] {
    Runtime::before_shutdown([] { kept_solvers() = {}; });
    return KeptSolvers{};
  }();
  return kept;
}

bool same_cells(const CoarseMesh& a, const CoarseMesh& b) {
  const auto same_point = [](Vec2 p, Vec2 q) { return p.x == q.x && p.y == q.y; };
  const auto same_cell = [&](const CoarseCell& c, const CoarseCell& d) {
    return c.vertices == d.vertices && c.parts == d.parts &&
           std::equal(c.nodes.begin(), c.nodes.end(), d.nodes.begin(), same_point);
  };
  return a.chart == b.chart && std::equal(a.cells.begin(), a.cells.end(), b.cells.begin(), b.cells.end(), same_cell);
}

}  // namespace

FilmMeshes::~FilmMeshes() {
  if (std::uncaught_exceptions() > 0) kept_solvers() = {};  // a factorization may have failed
}

AdaptiveMesh& FilmMeshes::mesh() {
  if (!mesh_) {
    mesh_ = std::make_unique<AdaptiveMesh>(comm_, coarse_);
    mesh_->refine_everywhere(splits_);
  }
  return *mesh_;
}

AdaptiveMesh& FilmMeshes::mesh_to_change() {
  changed_ = true;
  return mesh();
}

void FilmMeshes::split_all(int times) {
  splits_ += times;
  if (mesh_) mesh_->refine_everywhere(times);
}

std::shared_ptr<FilmSolver> FilmMeshes::solver(int degree, const FilmSolver* earlier) {
  std::shared_ptr<FilmSolver> solver;
  if (comm_ == MPI_COMM_SELF && !changed_ && cells() <= most_kept_cells) {
    KeptSolvers& kept = kept_solvers();
    if (kept.splits != splits_ || !same_cells(kept.coarse, coarse_)) kept = {coarse_, splits_, {}};
    auto& slot = kept.by_degree[degree];
    if (slot.use_count() != 1) slot = std::make_shared<FilmSolver>(mesh().space(degree));  // none yet, or still in use
    solver = slot;
  } else {
    solver = std::make_shared<FilmSolver>(mesh().space(degree));
  }
  const ElementSpace& space = solver->space();
  const bool inherits = earlier != nullptr && earlier->cavitated_fraction() > 0;
  solver->start_from(inherits ? change_degree(earlier->space(), earlier->cavity_indicator(), space)
                              : Nodal(space.node_count()));
  return solver;
}

std::shared_ptr<FilmSolver> FilmMeshes::refine(const FilmSolver& earlier, const std::vector<bool>* marked) {
  const bool cavitates = earlier.cavitated_fraction() > 0;
  std::vector<CellSample> samples;
  if (cavitates) samples = sample_cells(earlier.space(), earlier.cavity_indicator());
  if (marked != nullptr)
    mesh_to_change().refine(*marked, cavitates ? &samples : nullptr);
  else
    mesh_to_change().refine_everywhere(1, cavitates ? &samples : nullptr);
  auto next = solver(earlier.space().degree);
  if (cavitates) next->start_from(interpolate(next->space(), samples));
  return next;
}

}  // namespace tribofem
