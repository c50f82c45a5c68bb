#include "mesh/subdivision.h"

#include <numeric>

#include "core/parallel.h"

namespace tribofem {
namespace {

/// Every second bit: a column from a place in the Z order.
int even_bits(int place) {
  int result = 0;
  for (int bit = 0; place != 0; ++bit, place /= 4) result += (place % 2) << bit;
  return result;
}

/// Gives each node of the outline the run of new nodes on its vertex, side or cell, and returns where the runs start.
std::vector<int> number_runs(const ElementSpace& outline, int inner, ElementSpace& space) {
  const std::array<int, 3> lengths_along = {1, inner, 1};
  std::vector<int> lengths(outline.node_count());
  for (std::size_t place = 0; place < outline.cell_nodes.size(); ++place)
    lengths[outline.cell_nodes[place]] = lengths_along[place % 3] * lengths_along[place / 3 % 3];
  std::vector<int> starts(lengths.size());
  std::exclusive_scan(lengths.begin(), lengths.end(), starts.begin(), 0);

  space.owned_nodes = std::accumulate(lengths.begin(), lengths.begin() + outline.owned_nodes, 0);
  space.global_nodes = static_cast<std::size_t>(sum_over(space.comm, space.owned_nodes));
  MPI_Scan(&space.owned_nodes, &space.first_global_node, 1, MPI_INT, MPI_SUM, space.comm);
  space.first_global_node -= space.owned_nodes;

  Nodal global_starts(starts.begin(), starts.end());
  for (double& start : global_starts) start += space.first_global_node;
  outline.exchange->copy_to_ghosts(global_starts.data());
  for (int ghost = outline.owned_nodes; ghost < outline.node_count(); ++ghost)
    for (int k = 0; k < lengths[ghost]; ++k) space.ghost_nodes.push_back(static_cast<int>(global_starts[ghost]) + k);
  return starts;
}

}  // namespace

std::shared_ptr<ElementSpace> subdivide(const ElementSpace& outline, int splits, int degree) {
  auto space = std::make_shared<ElementSpace>();
  space->comm = outline.comm;
  space->degree = degree;
  space->coarse = outline.coarse;
  const int cuts = 1 << splits;
  const int last = cuts * degree;
  const std::vector<int> starts = number_runs(outline, last - 1, *space);

  space->cells.reserve(outline.cells.size() * cuts * cuts);
  space->cell_nodes.reserve(space->cells.capacity() * space->nodes_per_cell());
  for (int cell = 0; cell < outline.cell_count(); ++cell) {
    // Neighbors run the same way along their common side, so they count its nodes alike.
    const auto node = [&](int i, int j) {
      const int a = i == 0 ? 0 : i == last ? 2 : 1;
      const int b = j == 0 ? 0 : j == last ? 2 : 1;
      return starts[outline.nodes_of(cell)[3 * b + a]] + (a == 1 ? i - 1 : 0) +
             (b == 1 ? j - 1 : 0) * (a == 1 ? last - 1 : 1);
    };
    const Patch& whole = outline.cells[cell];
    const double size = whole.size / cuts;
    for (int place = 0; place < cuts * cuts; ++place) {
      const int column = even_bits(place);
      const int row = even_bits(place / 2);
      space->cells.push_back({whole.coarse_cell, size, whole.corner + Vec2{column * size, row * size}});
      for (int j = 0; j <= degree; ++j)
        for (int i = 0; i <= degree; ++i) space->cell_nodes.push_back(node(column * degree + i, row * degree + j));
    }
  }
  space->exchange = std::make_unique<GhostExchange>(space->comm, space->owned_nodes, space->ghost_nodes);
  return space;
}

}  // namespace tribofem
