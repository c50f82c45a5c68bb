#include "lubrication/refinement/marks.h"

#include <algorithm>
#include <numeric>

#include "core/parallel.h"
#include "fem/adaptive_mesh.h"
#include "fem/probing.h"

namespace tribofem {
namespace {

template <class Test>
bool has_node(const ElementSpace& space, int cell, const Test& test) {
  return std::any_of(space.nodes_of(cell), space.nodes_of(cell) + space.nodes_per_cell(), test);
}

}  // namespace

void mark_edges(const ElementSpace& space, std::vector<bool>& marks) {
  for (const auto& face : space.boundary) marks[face.cell] = true;
}

void mark_corners(const ElementSpace& space, std::vector<bool>& marks) {
  const NodeMask corners = corner_nodes(space);
  for (int cell = 0; cell < space.cell_count(); ++cell)
    if (has_node(space, cell, [&](int node) { return corners[node] != 0; })) marks[cell] = true;
}

void mark_cavities(const FilmSolver& solver, std::vector<bool>& marks) {
  const ElementSpace& space = solver.space();
  const auto is_cavitated = [&](int node) { return solver.cavitation.is_cavitated(node); };
  std::vector<double> sizes(space.cell_count());
  for (int cell = 0; cell < space.cell_count(); ++cell)
    if (has_node(space, cell, is_cavitated)) sizes[cell] = space.cells[cell].size;
  mark_above(0.7 * largest_of(space.comm, sizes), sizes, marks);
}

void mark_above(double threshold, const std::vector<double>& values, std::vector<bool>& marks) {
  for (std::size_t cell = 0; cell < values.size(); ++cell)
    if (values[cell] > threshold) marks[cell] = true;
}

void mark_all_but(double share, MPI_Comm comm, const std::vector<double>& errors, std::vector<bool>& marks) {
  const std::vector<bool> largest =
      mark_largest(comm, errors, share * sum_over(comm, std::accumulate(errors.begin(), errors.end(), 0.0)));
  std::transform(marks.begin(), marks.end(), largest.begin(), marks.begin(), std::logical_or<>());
}

}  // namespace tribofem
