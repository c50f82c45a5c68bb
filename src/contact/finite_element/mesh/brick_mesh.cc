#include "contact/finite_element/mesh/brick_mesh.h"

#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_tools.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/lac/affine_constraints.h>

#include <unordered_map>

#include "core/parallel.h"
#include "numerics/line_basis.h"

namespace tribofem {
namespace {

using Lines = std::array<std::vector<double>, 3>;

/// deal.II holds a grid of unit cubes, whose coordinates are exact at any depth of refinement; `lines` stretch it.
template <int dim>
class Forest {
 public:
  Forest(MPI_Comm comm, Lines lines) : comm_(comm), lines_(std::move(lines)), triangulation_(comm) {
    std::vector<unsigned> counts;
    dealii::Point<dim> corner;
    for (int d = 0; d < dim; ++d) {
      counts.push_back(lines_[axis_of(d)].size() - 1);
      corner[d] = counts.back();
    }
    dealii::GridGenerator::subdivided_hyper_rectangle(triangulation_, counts, {}, corner);
  }

  /// Returns false if it stopped at `most_cells`.
  bool refine(const std::function<bool(const Brick&)>& too_large, double most_cells) {
    constexpr int deepest = dim == 2 ? 27 : 17;  // p4est's limits
    while (true) {
      double flagged = 0;
      for (const auto& cell : triangulation_.active_cell_iterators())
        if (cell->is_locally_owned() && cell->level() < deepest && too_large(brick_of(cell))) {
          cell->set_refine_flag();
          ++flagged;
        }
      flagged = sum_over(comm_, flagged);
      if (flagged == 0) return true;
      if (triangulation_.n_global_active_cells() + ((1 << dim) - 1) * flagged > most_cells) return false;
      triangulation_.execute_coarsening_and_refinement();
    }
  }

  BrickNodes nodes(int degree) const {
    dealii::DoFHandler<dim> dofs(triangulation_);
    dofs.distribute_dofs(element_of(degree));
    BrickNodes nodes;
    nodes.per_cell = element_of(degree).n_dofs_per_cell();
    for (const auto index : dofs.locally_owned_dofs()) nodes.global.push_back(static_cast<int>(index));
    nodes.owned = static_cast<int>(nodes.global.size());
    nodes.places.resize(nodes.owned);

    std::unordered_map<int, int> ghosts;
    const auto local = [&](int index) {
      if (nodes.owned > 0 && index >= nodes.global[0] && index < nodes.global[0] + nodes.owned)
        return index - nodes.global[0];
      const auto [entry, is_new] = ghosts.try_emplace(index, nodes.global.size());
      if (is_new) {
        nodes.global.push_back(index);
        nodes.places.emplace_back();
      }
      return entry->second;
    };

    const LineBasis& basis = LineBasis::of_degree(degree);
    const auto order = dealii::FETools::lexicographic_to_hierarchic_numbering<dim>(degree);
    std::vector<dealii::types::global_dof_index> indices(nodes.per_cell);
    for (const auto& cell : dofs.active_cell_iterators()) {
      if (!cell->is_locally_owned()) continue;
      nodes.cells.push_back(brick_of(cell));
      cell->get_dof_indices(indices);
      for (int i = 0; i < nodes.per_cell; ++i) {
        Vec3 unit{};
        for (int d = 0, rest = i; d < dim; ++d, rest /= basis.size) unit[axis_of(d)] = basis.nodes[rest % basis.size];
        nodes.of_cells.push_back(local(indices[order[i]]));
        nodes.places[nodes.of_cells.back()] = nodes.cells.back().point(unit);
      }
    }
    find_masters(dofs, local, nodes);
    return nodes;
  }

 private:
  static constexpr int axis_of(int direction) { return direction == dim - 1 ? 2 : direction; }

  static const dealii::FE_Q<dim>& element_of(int degree) {
    static std::array<std::unique_ptr<dealii::FE_Q<dim>>, max_degree + 1> elements;
    if (!elements.at(degree)) elements[degree] = std::make_unique<dealii::FE_Q<dim>>(degree);
    return *elements[degree];
  }

  template <class Cell>
  Brick brick_of(const Cell& cell) const {
    const double cells_per_unit = std::ldexp(1.0, cell->level());
    Brick brick;
    for (int d = 0; d < dim; ++d) {
      const std::vector<double>& lines = lines_[axis_of(d)];
      const double start = std::round(cell->vertex(0)[d] * cells_per_unit) / cells_per_unit;
      const auto tree = static_cast<std::size_t>(start);
      const auto stretch = [&](double u) { return (1 - u) * lines[tree] + u * lines[tree + 1]; };
      brick.low[axis_of(d)] = stretch(start - tree);
      brick.high[axis_of(d)] = stretch(start - tree + 1 / cells_per_unit);
    }
    return brick;
  }

  static void find_masters(const dealii::DoFHandler<dim>& dofs, const std::function<int(int)>& local,
                           BrickNodes& nodes) {
    const dealii::IndexSet relevant = dealii::DoFTools::extract_locally_relevant_dofs(dofs);
#if DEAL_II_VERSION_GTE(9, 6, 0)
    dealii::AffineConstraints<double> constraints(dofs.locally_owned_dofs(), relevant);
#else
    dealii::AffineConstraints<double> constraints(relevant);
#endif
    dealii::DoFTools::make_hanging_node_constraints(dofs, constraints);
    constraints.close();
    nodes.masters.resize(nodes.global.size());
    for (std::size_t node = 0; node < nodes.masters.size(); ++node)
      if (const auto* entries = constraints.get_constraint_entries(nodes.global[node]))
        for (const auto& [master, weight] : *entries)
          if (std::abs(weight) > 1e-11) nodes.masters[node].push_back({local(static_cast<int>(master)), weight});
    nodes.masters.resize(nodes.global.size());
  }

  MPI_Comm comm_;
  Lines lines_;
  dealii::parallel::distributed::Triangulation<dim> triangulation_;
};

}  // namespace

BrickMesh::BrickMesh(MPI_Comm comm, const Lines& lines, const std::function<bool(const Brick&)>& too_large,
                     double most_cells) {
  const auto grow = [&](auto forest) {
    cut_short_ = !forest->refine(too_large, most_cells);
    number_nodes_ = [forest](int degree) { return forest->nodes(degree); };
  };
  if (lines[1].empty())
    grow(std::make_shared<Forest<2>>(comm, lines));
  else
    grow(std::make_shared<Forest<3>>(comm, lines));
}

}  // namespace tribofem
