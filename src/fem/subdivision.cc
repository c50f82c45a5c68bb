
#include <numeric>

#include "core/parallel.h"
#include "fem/transfer.h"

namespace tribofem {
namespace {

using Counts = std::array<int, 2>;

/// Every second bit: a column from a place in the Z order.
int even_bits(int place) {
  int result = 0;
  for (int bit = 0; place != 0; ++bit, place /= 4) result += (place % 2) << bit;
  return result;
}

/// Into how many cells each of the outline's is cut, along u and v.
std::vector<Counts> cuts_of(const ElementSpace& outline, int splits) {
  std::vector<Counts> cuts;
  cuts.reserve(outline.cells.size());
  for (const Patch& cell : outline.cells) cuts.push_back(outline.coarse->cuts(cell.coarse_cell, splits));
  return cuts;
}

std::size_t total_of(const std::vector<Counts>& cuts) {
  std::size_t total = 0;
  for (const auto& [columns, rows] : cuts) total += static_cast<std::size_t>(columns) * rows;
  return total;
}

/// Gives each node of the outline the run of new nodes on its vertex, side or cell, and returns where the runs start.
std::vector<int> number_runs(const ElementSpace& outline, const std::vector<Counts>& cuts, ElementSpace& space) {
  std::vector<int> lengths(outline.node_count());
  for (int cell = 0; cell < outline.cell_count(); ++cell)
    for (int k = 0; k < 9; ++k)
      lengths[outline.nodes_of(cell)[k]] =
          (k % 3 == 1 ? cuts[cell][0] * space.degree - 1 : 1) * (k / 3 == 1 ? cuts[cell][1] * space.degree - 1 : 1);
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
  const bool in_blocks = outline.coarse->block_splits > 0;
  const std::vector<Counts> cuts = cuts_of(outline, splits);
  const std::vector<int> starts = number_runs(outline, cuts, *space);

  space->cells.reserve(total_of(cuts));
  space->cell_nodes.reserve(space->cells.capacity() * space->nodes_per_cell());
  for (int cell = 0; cell < outline.cell_count(); ++cell) {
    const auto [columns, rows] = cuts[cell];
    const Counts last{columns * degree, rows * degree};
    // Neighbors run the same way along their common side, so they count its nodes alike.
    const auto node = [&](int i, int j) {
      const int a = i == 0 ? 0 : i == last[0] ? 2 : 1;
      const int b = j == 0 ? 0 : j == last[1] ? 2 : 1;
      return starts[outline.nodes_of(cell)[3 * b + a]] + (a == 1 ? i - 1 : 0) +
             (b == 1 ? j - 1 : 0) * (a == 1 ? last[0] - 1 : 1);
    };
    const Patch& whole = outline.cells[cell];
    Patch piece{whole.coarse_cell, whole.size / columns, {}, 1.0 * columns / rows};
    for (int place = 0; place < columns * rows; ++place) {
      const int column = in_blocks ? place % columns : even_bits(place);
      const int row = in_blocks ? place / columns : even_bits(place / 2);
      piece.corner = whole.corner + Vec2{column * piece.sides().x, row * piece.sides().y};
      space->cells.push_back(piece);
      for (int j = 0; j <= degree; ++j)
        for (int i = 0; i <= degree; ++i) space->cell_nodes.push_back(node(column * degree + i, row * degree + j));
    }
  }
  space->exchange = std::make_unique<GhostExchange>(space->comm, space->owned_nodes, space->ghost_nodes);
  return space;
}

std::vector<CellSample> pass_on(const ElementSpace& outline, int splits, const std::vector<CellSample>& samples) {
  const std::vector<Counts> before = cuts_of(outline, splits);
  const std::vector<Counts> after = cuts_of(outline, splits + 1);
  const bool in_blocks = outline.coarse->block_splits > 0;
  std::vector<CellSample> passed;
  passed.reserve(total_of(after));
  const CellSample* parents = samples.data();
  for (int cell = 0; cell < outline.cell_count(); ++cell) {
    const auto parent = [&](int axis, int index) {
      return static_cast<int>((index + 0.5) * before[cell][axis] / after[cell][axis]);
    };
    const auto [columns, rows] = after[cell];
    for (int place = 0; place < columns * rows; ++place)
      passed.push_back(
          parents[in_blocks ? parent(1, place / columns) * before[cell][0] + parent(0, place % columns) : place / 4]);
    parents += static_cast<std::ptrdiff_t>(before[cell][0]) * before[cell][1];
  }
  return passed;
}

}  // namespace tribofem
