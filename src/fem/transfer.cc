#include "fem/transfer.h"

#include <numeric>

#include "core/parallel.h"
#include "numerics/lagrange.h"

namespace tribofem {
namespace {

constexpr int sketch_degree = 4;
constexpr int sketch_size = (sketch_degree + 1) * (sketch_degree + 1);

/// [node of the target][polynomial of the source]
using Shapes = std::array<LineValues, max_line_nodes>;

Shapes shapes_at_nodes(const LineBasis& source, const LineBasis& target, double start, double size) {
  Shapes shapes{};
  for (int a = 0; a < target.size; ++a) shapes[a] = source.values_at(start + size * target.nodes[a]);
  return shapes;
}

template <class Values>
void interpolate_cell(const ElementSpace& space, int cell, int source_size, const Values& values, const Shapes& along_u,
                      const Shapes& along_v, Nodal& function) {
  const int size = space.degree + 1;
  for (int a = 0; a < size; ++a) {
    LineValues column{};
    for (int j = 0; j < source_size; ++j)
      for (int i = 0; i < source_size; ++i) column[j] += along_u[a][i] * values[j * source_size + i];
    for (int b = 0; b < size; ++b)
      function[space.nodes_of(cell)[b * size + a]] =
          std::inner_product(column.begin(), column.end(), along_v[b].begin(), 0.0);
  }
}

}  // namespace

std::vector<CellSample> sample_cells(const ElementSpace& space, const Nodal& function) {
  std::vector<CellSample> samples(space.cell_count());
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    samples[cell] = {space.cells[cell], space.degree, {}};
    for (int k = 0; k < space.nodes_per_cell(); ++k)
      samples[cell].values[k] = static_cast<float>(function[space.nodes_of(cell)[k]]);
  }
  return samples;
}

Nodal interpolate(const ElementSpace& space, const std::vector<CellSample>& samples) {
  Nodal function(space.node_count());
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    const auto& [patch, degree, values] = samples[cell];
    const LineBasis& source = LineBasis::of_degree(degree);
    const auto within = [whole = patch.sides()](Vec2 length) { return Vec2{length.x / whole.x, length.y / whole.y}; };
    const Vec2 corner = within(space.cells[cell].corner - patch.corner);
    const Vec2 sides = within(space.cells[cell].sides());
    interpolate_cell(space, cell, source.size, values, shapes_at_nodes(source, space.basis(), corner.x, sides.x),
                     shapes_at_nodes(source, space.basis(), corner.y, sides.y), function);
  }
  space.distribute(function);
  return function;
}

std::vector<double> sketch(const ElementSpace& space, const Nodal& function) {
  const LineBasis& lattice = LineBasis::of_degree(sketch_degree);
  std::vector<double> values(space.coarse->cells.size() * sketch_size, -infinity);
  for (int cell = 0; cell < space.cell_count(); ++cell)
    for (int i = 0; i < sketch_size; ++i) {
      const Patch& patch = space.cells[cell];
      const Vec2 reference{(lattice.nodes[i % lattice.size] - patch.corner.x) / patch.sides().x,
                           (lattice.nodes[i / lattice.size] - patch.corner.y) / patch.sides().y};
      if (std::max(std::abs(reference.x - 0.5), std::abs(reference.y - 0.5)) <= 0.5 + 1e-9)
        values[patch.coarse_cell * sketch_size + i] = space.evaluate(cell, function, reference).value;
    }
  max_over(space.comm, values);
  return values;
}

Nodal from_sketch(const ElementSpace& space, const std::vector<double>& values) {
  std::vector<CellSample> samples;
  for (const Patch& patch : space.cells) {
    CellSample& sample = samples.emplace_back(CellSample{{patch.coarse_cell, 1, {}}, sketch_degree, {}});
    std::copy_n(&values[patch.coarse_cell * sketch_size], sketch_size, sample.values.begin());
  }
  return interpolate(space, samples);
}

namespace {

/// Applies the same matrix along both directions of each cell.
std::vector<double> transformed(const ElementSpace& space, const Shapes& matrix, const std::vector<double>& given) {
  const int n = space.degree + 1;
  std::vector<double> found(given.size());
  for (std::size_t first = 0; first < given.size(); first += space.nodes_per_cell())
    for (int j = 0; j < n; ++j)
      for (int a = 0; a < n; ++a) {
        double along_u = 0;
        for (int i = 0; i < n; ++i) along_u += matrix[a][i] * given[first + static_cast<std::size_t>(j * n + i)];
        for (int b = 0; b < n; ++b) found[first + static_cast<std::size_t>(b * n + a)] += matrix[b][j] * along_u;
      }
  return found;
}

}  // namespace

std::vector<double> to_cell_nodes(const ElementSpace& space, const std::vector<double>& at_gauss_points) {
  const LineBasis& line = space.basis();
  const std::vector<double> points(line.points.begin(), line.points.begin() + line.size);
  Shapes matrix{};
  for (int node = 0; node < line.size; ++node)
    std::copy_n(lagrange::value_weights(points, line.nodes[node]).begin(), line.size, matrix[node].begin());
  return transformed(space, matrix, at_gauss_points);
}

std::vector<double> from_cell_nodes(const ElementSpace& space, const std::vector<double>& at_cell_nodes) {
  return transformed(space, space.basis().values, at_cell_nodes);
}

Nodal mean_at_nodes(const ElementSpace& space, const std::vector<double>& at_cell_nodes) {
  Nodal sums(space.node_count());
  Nodal counts(space.node_count());
  for (std::size_t k = 0; k < at_cell_nodes.size(); ++k) {
    sums[space.cell_nodes[k]] += at_cell_nodes[k];
    ++counts[space.cell_nodes[k]];
  }
  space.exchange->add_up(sums);
  space.exchange->add_up(counts);
  for (std::size_t node = 0; node < sums.size(); ++node) sums[node] /= std::max(counts[node], 1.0);
  return sums;
}

Nodal change_degree(const ElementSpace& from, const Nodal& function, const ElementSpace& to) {
  Nodal changed(to.node_count());
  const Shapes shapes = shapes_at_nodes(from.basis(), to.basis(), 0, 1);
  std::array<double, max_cell_nodes> values{};
  for (int cell = 0; cell < to.cell_count(); ++cell) {
    for (int k = 0; k < from.nodes_per_cell(); ++k) values[k] = function[from.nodes_of(cell)[k]];
    interpolate_cell(to, cell, from.degree + 1, values, shapes, shapes, changed);
  }
  to.distribute(changed);
  return changed;
}

}  // namespace tribofem
