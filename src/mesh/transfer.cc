#include "mesh/transfer.h"

namespace tribofem {
namespace {

CellSample sample_cell(const ElementSpace& space, const Nodal& function, int cell) {
  CellSample sample{space.cells[cell], space.degree, {}};
  for (int k = 0; k < space.nodes_per_cell(); ++k) sample.values[k] = function[space.nodes_of(cell)[k]];
  return sample;
}

void interpolate_cell(const ElementSpace& space, int cell, const CellSample& sample, Nodal& function) {
  const LineBasis& source = LineBasis::of_degree(sample.degree);
  const LineBasis& target = space.basis();
  const Vec2 corner = (1 / sample.patch.size) * (space.cells[cell].corner - sample.patch.corner);
  const double size = space.cells[cell].size / sample.patch.size;

  std::array<LineValues, max_line_nodes> rows{};  // [target u][source v]
  for (int a = 0; a < target.size; ++a) {
    const LineValues shape = source.values_at(corner.x + size * target.nodes[a]);
    for (int j = 0; j < source.size; ++j)
      for (int i = 0; i < source.size; ++i) rows[a][j] += shape[i] * sample.values[j * source.size + i];
  }
  const int* node = space.nodes_of(cell);
  for (int b = 0; b < target.size; ++b) {
    const LineValues shape = source.values_at(corner.y + size * target.nodes[b]);
    for (int a = 0; a < target.size; ++a, ++node) {
      function[*node] = 0;
      for (int j = 0; j < source.size; ++j) function[*node] += shape[j] * rows[a][j];
    }
  }
}

}  // namespace

std::vector<CellSample> sample_cells(const ElementSpace& space, const Nodal& function) {
  std::vector<CellSample> samples(space.cell_count());
  for (int cell = 0; cell < space.cell_count(); ++cell) samples[cell] = sample_cell(space, function, cell);
  return samples;
}

Nodal interpolate(const ElementSpace& space, const std::vector<CellSample>& samples) {
  Nodal function(space.node_count());
  for (int cell = 0; cell < space.cell_count(); ++cell) interpolate_cell(space, cell, samples[cell], function);
  space.distribute(function);
  return function;
}

Nodal change_degree(const ElementSpace& from, const Nodal& function, const ElementSpace& to) {
  Nodal changed(to.node_count());
  for (int cell = 0; cell < to.cell_count(); ++cell)
    interpolate_cell(to, cell, sample_cell(from, function, cell), changed);
  to.distribute(changed);
  return changed;
}

}  // namespace tribofem
