#include "fem/adaptive_mesh.h"

#include <deal.II/distributed/cell_data_transfer.templates.h>
#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_tools.h>
#include <deal.II/grid/grid_tools.h>
#include <deal.II/lac/affine_constraints.h>

#include <cstring>
#include <unordered_map>

#include "core/parallel.h"
#include "fem/transfer.h"

namespace tribofem {
namespace {

using Triangulation = dealii::parallel::distributed::Triangulation<2>;

/// Below this many nodes a factorization is quicker than multigrid.
constexpr std::size_t multigrid_threshold = 60000;

/// The same cell with its (u, v) turned by a right angle.
CoarseCell turned(const CoarseCell& cell) {
  const auto& [vertices, nodes, parts, pieces] = cell;
  CoarseCell result{{vertices[1], vertices[3], vertices[0], vertices[2]},
                    {},
                    {parts[2], parts[3], parts[1], parts[0]},
                    {pieces[1], pieces[0]}};
  for (int b = 0; b < 3; ++b)
    for (int a = 0; a < 3; ++a) result.nodes[3 * b + a] = nodes[3 * a + 2 - b];
  return result;
}

const dealii::FE_Q<2>& element_of(int degree) {
  static std::array<std::unique_ptr<dealii::FE_Q<2>>, max_degree + 1> elements;
  if (!elements.at(degree)) elements[degree] = std::make_unique<dealii::FE_Q<2>>(degree);
  return *elements[degree];
}

/// Numbers a rank's nodes: its own in global order, then the ghosts as they turn up.
class LocalNumbers {
 public:
  explicit LocalNumbers(ElementSpace& space) : space_(space) {}

  int operator()(dealii::types::global_dof_index global) {
    const int offset = static_cast<int>(global) - space_.first_global_node;
    if (offset >= 0 && offset < space_.owned_nodes) return offset;
    const auto [entry, is_new] = ghosts_.try_emplace(static_cast<int>(global), space_.node_count());
    if (is_new) space_.ghost_nodes.push_back(static_cast<int>(global));
    return entry->second;
  }

 private:
  ElementSpace& space_;
  std::unordered_map<int, int> ghosts_;
};

void list_boundary(ElementSpace& space) {
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const Patch& patch = space.cells[cell];
    const Vec2 beyond = patch.corner + 1.5 * patch.sides();
    const std::array touches = {patch.corner.x == 0, beyond.x > 1, patch.corner.y == 0, beyond.y > 1};
    for (int side = 0; side < 4; ++side)
      if (const int part = space.coarse->cells[patch.coarse_cell].parts[side]; touches[side] && part != interior)
        space.boundary.push_back({cell, side, part});
  }
}

void find_hanging_nodes(const dealii::DoFHandler<2>& dofs, LocalNumbers& local, ElementSpace& space) {
  const dealii::IndexSet relevant = dealii::DoFTools::extract_locally_relevant_dofs(dofs);
#if DEAL_II_VERSION_GTE(9, 6, 0)
  dealii::AffineConstraints<double> constraints(dofs.locally_owned_dofs(), relevant);
#else
  dealii::AffineConstraints<double> constraints(relevant);
#endif
  dealii::DoFTools::make_hanging_node_constraints(dofs, constraints);
  constraints.close();
  for (int node = 0, on_cells = space.node_count(); node < on_cells; ++node) {
    const auto* masters = constraints.get_constraint_entries(space.global_index(node));
    if (masters == nullptr) continue;
    ElementSpace::HangingNode hanging{node, {}};
    for (const auto& [master, weight] : *masters)
      if (std::abs(weight) > 1e-12) hanging.masters.push_back({local(master), weight});
    space.hanging.push_back(std::move(hanging));
  }
}

}  // namespace

struct AdaptiveMesh::Forest {
  explicit Forest(MPI_Comm communicator) : comm(communicator), triangulation(communicator) {}

  void collect(const Triangulation::cell_iterator& cell, const Patch& patch) {
    if (cell->has_children()) {
      const double half = patch.size / 2;
      for (unsigned child = 0; child < 4; ++child) {
        const Vec2 shift{(child & 1U) != 0 ? half : 0, (child & 2U) != 0 ? half : 0};
        collect(cell->child(child), {patch.coarse_cell, half, patch.corner + shift});
      }
    } else if (cell->is_locally_owned()) {
      cells.emplace_back(cell);
      patches.push_back(patch);
    }
  }

  void collect_own_cells() {
    cells.clear();
    patches.clear();
    spaces = {};
    for (const auto& cell : triangulation.cell_iterators_on_level(0))
      collect(cell, {static_cast<unsigned>(cell->index()), 1, {}});
  }

  std::shared_ptr<ElementSpace> make_space(int degree) const {
    dealii::DoFHandler<2> dofs(triangulation);
    dofs.distribute_dofs(element_of(degree));
    const dealii::IndexSet& owned = dofs.locally_owned_dofs();

    auto space = std::make_shared<ElementSpace>();
    space->comm = comm;
    space->degree = degree;
    space->coarse = coarse;
    space->cells = patches;
    space->global_nodes = dofs.n_dofs();
    space->owned_nodes = static_cast<int>(owned.n_elements());
    space->first_global_node = owned.is_empty() ? 0 : static_cast<int>(owned.nth_index_in_set(0));

    LocalNumbers local(*space);
    const std::vector<unsigned> order = dealii::FETools::lexicographic_to_hierarchic_numbering<2>(degree);
    std::vector<dealii::types::global_dof_index> indices(order.size());
    space->cell_nodes.reserve(cells.size() * order.size());
    for (const auto& cell : cells) {
      dealii::DoFHandler<2>::active_cell_iterator(&triangulation, cell->level(), cell->index(), &dofs)
          ->get_dof_indices(indices);
      for (const unsigned k : order) space->cell_nodes.push_back(local(indices[k]));
    }
    if (!uniform) find_hanging_nodes(dofs, local, *space);
    space->exchange = std::make_unique<GhostExchange>(comm, space->owned_nodes, space->ghost_nodes);
    return space;
  }

  MPI_Comm comm;
  Triangulation triangulation;
  std::shared_ptr<const CoarseMesh> coarse;
  std::vector<Triangulation::active_cell_iterator> cells;
  std::vector<Patch> patches;
  std::array<std::shared_ptr<const ElementSpace>, max_degree + 1> spaces;
  bool uniform = true;
  int subdivisions = 0;
  std::shared_ptr<const ElementSpace> undivided;  // of degree 2, once there are subdivisions
};

AdaptiveMesh::AdaptiveMesh(MPI_Comm comm, CoarseMesh coarse) : forest_(std::make_unique<Forest>(comm)) {
  std::vector<dealii::Point<2>> vertices;
  vertices.reserve(coarse.vertices.size());
  for (const Vec2 vertex : coarse.vertices) vertices.emplace_back(vertex.x, vertex.y);
  std::vector<dealii::CellData<2>> cells(coarse.cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i)
    std::copy(coarse.cells[i].vertices.begin(), coarse.cells[i].vertices.end(), cells[i].vertices.begin());

  // Neighbors must run the same way along their common side; deal.II turns cells until they do.
  dealii::GridTools::consistently_order_cells(cells);
  for (std::size_t i = 0; i < cells.size(); ++i)
    while (coarse.cells[i].vertices[0] != cells[i].vertices[0]) coarse.cells[i] = turned(coarse.cells[i]);

  forest_->triangulation.create_triangulation(vertices, cells, {});
  forest_->coarse = std::make_shared<CoarseMesh>(std::move(coarse));
  forest_->collect_own_cells();
}

AdaptiveMesh::~AdaptiveMesh() = default;

std::shared_ptr<const ElementSpace> AdaptiveMesh::space(int degree) const {
  if (!forest_->spaces.at(degree)) {
    const auto made = forest_->undivided ? subdivide(*forest_->undivided, forest_->subdivisions, degree)
                                         : forest_->make_space(degree);
    list_boundary(*made);
    if (degree > 1 && made->global_nodes > multigrid_threshold) made->linear = space(1);
    forest_->spaces[degree] = made;
  }
  return forest_->spaces[degree];
}

std::size_t AdaptiveMesh::global_cells() const {
  const CoarseMesh& coarse = *forest_->coarse;
  if (coarse.block_splits == 0)
    return std::size_t{forest_->triangulation.n_global_active_cells()} << (2 * forest_->subdivisions);
  std::size_t count = 0;
  for (std::size_t block = 0; block < coarse.cells.size(); ++block) {
    const auto [columns, rows] = coarse.cuts(block, forest_->subdivisions);
    count += static_cast<std::size_t>(columns) * rows;
  }
  return count;
}

void AdaptiveMesh::refine_everywhere(int times, std::vector<CellSample>* samples) {
  const std::size_t enough_to_share =
      forest_->coarse->block_splits > 0 ? 0 : 200 * static_cast<std::size_t>(size_of(forest_->comm));
  for (; times > 0 && (!forest_->uniform || global_cells() < enough_to_share); --times)
    refine(std::vector(forest_->cells.size(), true), samples);
  if (times == 0) return;

  if (!forest_->undivided) forest_->undivided = forest_->make_space(2);
  if (samples != nullptr) *samples = pass_on(*forest_->undivided, forest_->subdivisions, *samples);
  forest_->subdivisions += times;
  forest_->spaces = {};
}

void AdaptiveMesh::refine(const std::vector<bool>& marked, std::vector<CellSample>* samples) {
  if (forest_->undivided || forest_->coarse->block_splits > 0)
    throw std::logic_error("a subdivided mesh can only be refined everywhere");
  Triangulation& triangulation = forest_->triangulation;
  const auto& cells = forest_->cells;
  for (std::size_t i = 0; i < cells.size(); ++i)
    if (marked[i]) cells[i]->set_refine_flag();
  if (any_over(forest_->comm, std::count(marked.begin(), marked.end(), false) > 0)) forest_->uniform = false;

  using Bytes = std::array<char, sizeof(CellSample)>;  // a type that deal.II knows how to pack
  dealii::parallel::distributed::CellDataTransfer<2, 2, std::vector<Bytes>> transfer(triangulation);
  std::vector<Bytes> by_active_index;
  if (samples != nullptr) {
    by_active_index.resize(triangulation.n_active_cells());
    for (std::size_t i = 0; i < cells.size(); ++i)
      std::memcpy(&by_active_index[cells[i]->active_cell_index()], &(*samples)[i], sizeof(Bytes));
    transfer.prepare_for_coarsening_and_refinement(by_active_index);
  }
  triangulation.execute_coarsening_and_refinement();
  forest_->collect_own_cells();
  if (samples == nullptr) return;

  by_active_index.resize(triangulation.n_active_cells());
  transfer.unpack(by_active_index);
  samples->resize(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i)
    std::memcpy(static_cast<void*>(&(*samples)[i]), &by_active_index[cells[i]->active_cell_index()], sizeof(Bytes));
}

std::vector<bool> mark_largest(MPI_Comm comm, const std::vector<double>& errors, double remainder) {
  constexpr int classes = 100;
  const double largest = largest_of(comm, errors);
  const auto class_of = [&](double error) {
    return error > 0 ? static_cast<int>(std::min(classes - 1.0, 0.37 + 2 * std::log2(largest / error))) : classes - 1;
  };
  std::vector<double> sums(classes);
  for (const double error : errors) sums[class_of(error)] += error;
  sum_over(comm, sums);

  int last_marked = classes - 1;
  for (double left = sums.back(); last_marked > 0 && left <= remainder;) left += sums[--last_marked];
  std::vector<bool> marked(errors.size());
  for (std::size_t i = 0; i < errors.size(); ++i) marked[i] = largest == 0 || class_of(errors[i]) <= last_marked;
  return marked;
}

}  // namespace tribofem
