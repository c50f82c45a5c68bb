#include "lubrication/refinement/film_meshes.h"

#include <exception>

namespace tribofem {
namespace {

constexpr std::size_t most_kept_cells = 5000;

bool same_cells(const CoarseMesh& a, const CoarseMesh& b) {
  const auto same_point = [](Vec2 p, Vec2 q) { return p.x == q.x && p.y == q.y; };
  const auto same_cell = [&](const CoarseCell& c, const CoarseCell& d) {
    return c.vertices == d.vertices && c.parts == d.parts && c.pieces == d.pieces &&
           std::equal(c.nodes.begin(), c.nodes.end(), d.nodes.begin(), same_point);
  };
  return a.chart == b.chart && a.block_splits == b.block_splits &&
         std::equal(a.cells.begin(), a.cells.end(), b.cells.begin(), b.cells.end(), same_cell);
}

}  // namespace

struct KeptMesh {
  std::optional<std::vector<bool>> marks;  // that made it from the one before
  std::size_t cells_so_far;
  std::array<std::shared_ptr<FilmSolver>, max_degree + 1> by_degree;
};

struct KeptSolvers {
  CoarseMesh coarse;
  int splits = 0;
  std::vector<KeptMesh> meshes;
};

/// The last two that were asked for, the latest first: a slider's point solves its pad and then its sealed strip.
struct FilmCache {
  std::array<KeptSolvers, 2> recent;
};

std::shared_ptr<FilmCache> make_film_cache() { return std::make_shared<FilmCache>(); }

FilmMeshes::~FilmMeshes() {
  if (cache_ != nullptr && std::uncaught_exceptions() > 0) *cache_ = {};  // a factorization may have failed
}

AdaptiveMesh& FilmMeshes::mesh() {
  if (!mesh_) {
    mesh_ = std::make_unique<AdaptiveMesh>(comm_, coarse_);
    mesh_->refine_everywhere(splits_);
  }
  while (applied_ < refinements_.size()) apply(refinements_[applied_], nullptr);
  return *mesh_;
}

void FilmMeshes::apply(const Marks& marks, std::vector<CellSample>* samples) {
  marks ? mesh_->refine(*marks, samples) : mesh_->refine_everywhere(1, samples);
  ++applied_;
}

std::size_t FilmMeshes::cells() {
  const bool is_plain = !mesh_ && refinements_.empty() && coarse_.block_splits == 0;
  return is_plain ? coarse_.cells.size() << (2 * splits_) : mesh().global_cells();
}

AdaptiveMesh& FilmMeshes::mesh_to_change() {
  changed_ = true;
  return mesh();
}

void FilmMeshes::split_all(int times) {
  if (!refinements_.empty()) return mesh_to_change().refine_everywhere(times);
  splits_ += times;
  if (mesh_) mesh_->refine_everywhere(times);
}

std::shared_ptr<FilmSolver>* FilmMeshes::kept_solver(int degree) {
  if (cache_ == nullptr || comm_ != MPI_COMM_SELF || changed_) return nullptr;
  auto& [kept, older] = cache_->recent;
  const auto fits = [&](const KeptSolvers& those) {
    return those.splits == splits_ && same_cells(those.coarse, coarse_);
  };
  if (!fits(kept)) std::swap(kept, older);
  if (!fits(kept)) kept = {coarse_, splits_, {}};
  std::vector<KeptMesh>& meshes = kept.meshes;
  const std::size_t depth = refinements_.size();
  for (std::size_t level = 1; level <= depth && level < meshes.size(); ++level)
    if (meshes[level].marks != refinements_[level - 1]) meshes.resize(level);
  if (meshes.size() == depth) {
    const std::size_t cells_so_far = cells() + (depth == 0 ? 0 : meshes.back().cells_so_far);
    if (cells_so_far <= most_kept_cells)
      meshes.push_back({depth == 0 ? Marks() : refinements_.back(), cells_so_far, {}});
  }
  return depth < meshes.size() ? &meshes[depth].by_degree[degree] : nullptr;
}

std::shared_ptr<FilmSolver> FilmMeshes::solver(int degree, const FilmSolver* earlier) {
  std::shared_ptr<FilmSolver>* kept = kept_solver(degree);
  const bool is_free = kept != nullptr && kept->use_count() == 1;
  auto solver = is_free ? *kept : std::make_shared<FilmSolver>(mesh().space(degree));
  if (kept != nullptr) *kept = solver;
  solver->walls.forget();
  const ElementSpace& space = solver->space();
  solver->equation.freeze_at({});
  const bool has_gas = earlier != nullptr && earlier->film().gas;
  solver->cavitation.adopt(has_gas ? change_degree(earlier->space(), earlier->pressure(), space) : Nodal());
  const bool inherits = earlier != nullptr && earlier->cavitation.cavitated_fraction() > 0;
  solver->cavitation.indicator =
      inherits ? change_degree(earlier->space(), earlier->cavitation.indicator, space) : Nodal(space.node_count());
  return solver;
}

std::shared_ptr<FilmSolver> FilmMeshes::refine(const FilmSolver& earlier, const std::vector<bool>* marked) {
  const bool cavitates = earlier.cavitation.cavitated_fraction() > 0;
  std::vector<CellSample> samples;
  if (cavitates) mesh();
  refinements_.push_back(marked != nullptr ? std::optional(*marked) : std::nullopt);
  if (cavitates) {
    samples = sample_cells(earlier.space(), earlier.cavitation.indicator);
    apply(refinements_.back(), &samples);
  }
  auto next = solver(earlier.space().degree);
  if (!cavitates) return next;
  // A void counts as the pressure that it would build up across one cell.
  for (std::size_t cell = 0; cell < samples.size(); ++cell)
    for (float& value : samples[cell].values)
      if (value < 0) value *= static_cast<float>(next->space().cells[cell].size / samples[cell].patch.size);
  next->cavitation.indicator = interpolate(next->space(), samples);
  return next;
}

}  // namespace tribofem
