#include "fem/diffusion/diffusion_operator.h"

#include <optional>

#include "core/parallel.h"
#include "fem/tensor_kernels.h"
#include "numerics/lanes.h"

namespace tribofem {
namespace {

/// Each lane has a cell.
template <int n, class Metric>
WIDE_VECTORS void apply_on_cells(const LineBasis basis, int cells, const int* nodes, const Metric* metrics,
                                 const double* function, double* product) {
  constexpr int size = n * n;
  for (int first = 0; first < cells; first += lanes) {
    if (first + 17 * lanes <= cells)
      for (const double* ahead : std::array<const double*, 2>{function, product})
        tensor::prefetch<n>(ahead, nodes + (first + std::size_t{16} * lanes) * size, lanes);
    std::array<std::size_t, lanes> start;  // past the end, the last cell is done again and dropped
    for (int lane = 0; lane < lanes; ++lane)
      start[lane] = static_cast<std::size_t>(std::min(first + lane, cells - 1)) * size;
    std::array<Lanes, size> nodal;

#pragma GCC unroll 16
    for (int k = 0; k < size; ++k)
      nodal[k] = Lanes{function[nodes[start[0] + k]], function[nodes[start[1] + k]], function[nodes[start[2] + k]],
                       function[nodes[start[3] + k]]};
    auto at = tensor::evaluate<n>(basis, nodal);

#pragma GCC unroll 16
    for (int q = 0; q < size; ++q) {
      const Metric& a = metrics[start[0] + q];
      const Metric& b = metrics[start[1] + q];
      const Metric& c = metrics[start[2] + q];
      const Metric& d = metrics[start[3] + q];
      const Lanes mixed{a.uv, b.uv, c.uv, d.uv};
      const Lanes du = at.du[q];
      at.du[q] = Lanes{a.uu, b.uu, c.uu, d.uu} * du + mixed * at.dv[q];
      at.dv[q] = Lanes{a.vv, b.vv, c.vv, d.vv} * at.dv[q] + mixed * du;
    }
    const auto sums = tensor::integrate<n, false>(basis, at);
#pragma GCC unroll 4
    for (int lane = 0; lane < lanes; ++lane)
      for (int k = 0; k < size && first + lane < cells; ++k) product[nodes[start[lane] + k]] += sums[k][lane];
  }
}

/// Products of two polynomials of a basis (m of them), or of their slopes, at n Gauss points: [point][first][second].
template <int n, int m>
struct PairProducts {
  PairProducts(const LineBasis& rule, const LineBasis& basis) {
    for (int q = 0; q < n; ++q) {
      const LineValues value = basis.values_at(rule.points[q]);
      const LineValues slope = basis.slopes_at(rule.points[q]);
      for (int i = 0; i < m; ++i)
        for (int k = 0; k < m; ++k) {
          values[q][i * m + k] = value[i] * value[k];
          slopes[q][i * m + k] = slope[i] * slope[k];
          slope_value[q][i * m + k] = slope[i] * value[k];
          value_slope[q][i * m + k] = value[i] * slope[k];
        }
    }
  }

  std::array<std::array<double, m * m>, n> values, slopes, slope_value, value_slope;
};

/// A cell's matrix by sum factorization: first over the points along u, then along v. By symmetry, only the pairs
/// along v that rise are needed.
template <int n, int m, class Metric>
WIDE_VECTORS void cell_matrix(const PairProducts<n, m>& pairs, const Metric* metrics, double* sums) {
  using Pairs = std::array<double, m * m>;
  using AtPoints = std::array<Pairs, n>;
  const auto along_u = [&](double Metric::*entry, const AtPoints& products) {
    AtPoints partial;
    for (int b = 0; b < n; ++b)
      for (int pair = 0; pair < m * m; ++pair) {
        double sum = 0;
        for (int a = 0; a < n; ++a) sum += metrics[b * n + a].*entry * products[a][pair];
        partial[b][pair] = sum;
      }
    return partial;
  };
  const auto along_v = [&](bool adds, const AtPoints& first, const AtPoints& of_first, const AtPoints& second,
                           const AtPoints& of_second) {
    for (int j = 0; j < m; ++j)
      for (int across = j * m + j; across < (j + 1) * m; ++across)
        for (int pair = 0; pair < m * m; ++pair) {
          double sum = adds ? sums[across * m * m + pair] : 0;
          for (int b = 0; b < n; ++b)
            sum += first[b][pair] * of_first[b][across] + second[b][pair] * of_second[b][across];
          sums[across * m * m + pair] = sum;
        }
  };
  along_v(false, along_u(&Metric::uu, pairs.slopes), pairs.values, along_u(&Metric::vv, pairs.values), pairs.slopes);
  if (std::any_of(metrics, metrics + n * n, [](const Metric& at) { return square(at.uv) > 1e-28 * at.uu * at.vv; }))
    along_v(true, along_u(&Metric::uv, pairs.slope_value), pairs.value_slope, along_u(&Metric::uv, pairs.value_slope),
            pairs.slope_value);
}

}  // namespace

void DiffusionOperator::apply(const Nodal& function, Nodal& product) const {
  product.assign(space_.node_count(), 0.0);
  tensor::with_size(space_.degree + 1, [&](auto size) {
    apply_on_cells<size>(space_.basis(), space_.cell_count(), space_.cell_nodes.data(), metrics_.data(),
                         function.data(), product.data());
  });
  for (std::size_t k = 0; k < capacities.size(); ++k)
    product[space_.cell_nodes[k]] += capacities[k] * function[space_.cell_nodes[k]];
  for (int cell = 0; cell < space_.cell_count() && lower_terms; ++cell) {
    ElementSpace::CellValues terms;
    space_.evaluate(cell, function, terms);
    lower_terms(cell, terms);
    space_.integrate(cell, terms, product);
  }
  space_.condense(product);
}

double DiffusionOperator::energy(int cell, const Nodal& function) const {
  double sum = 0;
  tensor::with_size(space_.degree + 1, [&](auto size) {
    constexpr int n = size;
    const auto at = tensor::evaluate<n>(space_.basis(), function.data(), space_.nodes_of(cell));
    const Metric* metric = &metrics_[static_cast<std::size_t>(cell) * n * n];
    for (int q = 0; q < n * n; ++q, ++metric)
      sum += metric->uu * square(at.du[q]) + 2 * metric->uv * at.du[q] * at.dv[q] + metric->vv * square(at.dv[q]);
  });
  return std::max(sum, 0.0);
}

void DiffusionOperator::assemble(SpaceMatrix& matrix, int degree) const {
  matrix.set_zero();
  const int size = (degree + 1) * (degree + 1);
  std::vector<int> places(static_cast<std::size_t>(size) * size);
  for (int k = 0; k < size * size; ++k) places[k] = place_of(degree, k / size, k % size);
  std::vector<double> entries(places.size());
  std::optional<TermMatrices> lower;
  if (lower_terms) lower.emplace(space_, lower_terms);
  for_cell_matrices(degree, [&](int cell, const double* sums) {
    for (std::size_t k = 0; k < places.size(); ++k) entries[k] = sums[places[k]];
    if (lower) std::transform(entries.begin(), entries.end(), lower->of(cell).begin(), entries.begin(), std::plus<>());
    matrix.add_cell(cell, entries.data());
  });
}

int DiffusionOperator::place_of(int degree, int row, int column) {
  const int m = degree + 1;
  if (row > column) std::swap(row, column);
  return ((row / m * m + column / m) * m + row % m) * m + column % m;
}

void DiffusionOperator::for_cell_matrices(int degree, const std::function<void(int, const double*)>& visit) const {
  tensor::with_size(space_.degree + 1, [&](auto points) {
    tensor::with_size(degree + 1, [&](auto nodes) {
      constexpr int n = decltype(points)::value;
      constexpr int m = decltype(nodes)::value;
      if constexpr (m == 2 ? true : m == n) {
        const PairProducts<n, m> pairs(space_.basis(), LineBasis::of_degree(degree));
        std::array<double, m * m * m * m> entries;
        for (int cell = 0; cell < space_.cell_count(); ++cell) {
          cell_matrix(pairs, &metrics_[static_cast<std::size_t>(cell) * n * n], entries.data());
          for (int k = 0; k < n * n && !capacities.empty(); ++k) {
            const int node = m == n ? k : 2 * (2 * (k / n) / n) + 2 * (k % n) / n;  // or else the nearest corner
            entries[place_of(degree, node, node)] += capacities[static_cast<std::size_t>(cell) * n * n + k];
          }
          visit(cell, entries.data());
        }
      }
    });
  });
}

Nodal DiffusionOperator::diagonal() const {
  // The diagonal is what integrate() gives with products of a shape function and its slope in place of those two.
  LineBasis squares = space_.basis();
  LineBasis mixed = space_.basis();
  for (int q = 0; q < squares.size; ++q)
    for (int i = 0; i < squares.size; ++i) {
      mixed.values[q][i] *= mixed.slopes[q][i];
      squares.values[q][i] = square(squares.values[q][i]);
      squares.slopes[q][i] = square(squares.slopes[q][i]);
    }
  Nodal diagonal(space_.node_count());
  tensor::with_size(squares.size, [&](auto size) {
    constexpr int n = size;
    const Metric* metric = metrics_.data();
    for (int cell = 0; cell < space_.cell_count(); ++cell) {
      tensor::AtPoints<n> pure{};
      tensor::AtPoints<n> skew{};
      for (int q = 0; q < n * n; ++q, ++metric) {
        pure.du[q] = metric->uu;
        pure.dv[q] = metric->vv;
        skew.value[q] = 2 * metric->uv;
      }
      tensor::integrate<n, false>(squares, pure, diagonal.data(), space_.nodes_of(cell));
      tensor::integrate<n>(mixed, skew, diagonal.data(), space_.nodes_of(cell));
    }
  });
  for (std::size_t k = 0; k < capacities.size(); ++k) diagonal[space_.cell_nodes[k]] += capacities[k];
  for (const auto& [node, masters] : space_.hanging)
    for (const auto& master : masters) diagonal[master.node] += std::abs(master.weight) * diagonal[node];
  space_.exchange->add_to_owners(diagonal.data());
  return diagonal;
}

double DiffusionOperator::worst_aspect_ratio() const {
  double worst = 1;
  for (std::size_t q = 0; q < metrics_.size(); q += space_.nodes_per_cell())
    worst = std::max({worst, metrics_[q].uu / metrics_[q].vv, metrics_[q].vv / metrics_[q].uu});
  return std::sqrt(max_over(space_.comm, worst));
}

}  // namespace tribofem
