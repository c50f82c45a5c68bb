#include "fem/diffusion/diffusion_operator.h"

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

/// A cell's matrix by sum factorization: first over the points along u, then along v.
template <int n, int m, class Metric>
WIDE_VECTORS void cell_matrix(const PairProducts<n, m>& pairs, const Metric* metrics, double* entries) {
  std::array<std::array<double, m * m>, m * m> sums{};  // [pair along v][pair along u]
  for (int b = 0; b < n; ++b) {
    std::array<double, m * m> uu{}, uv{}, vu{}, vv{};
    for (int a = 0; a < n; ++a)
      for (int pair = 0; pair < m * m; ++pair) {
        const Metric& metric = metrics[b * n + a];
        uu[pair] += metric.uu * pairs.slopes[a][pair];
        uv[pair] += metric.uv * pairs.slope_value[a][pair];
        vu[pair] += metric.uv * pairs.value_slope[a][pair];
        vv[pair] += metric.vv * pairs.values[a][pair];
      }
    for (int across = 0; across < m * m; ++across)
      for (int pair = 0; pair < m * m; ++pair)
        sums[across][pair] += uu[pair] * pairs.values[b][across] + uv[pair] * pairs.value_slope[b][across] +
                              vu[pair] * pairs.slope_value[b][across] + vv[pair] * pairs.slopes[b][across];
  }
  for (int j = 0; j < m; ++j)
    for (int i = 0; i < m; ++i)
      for (int l = 0; l < m; ++l)
        for (int k = 0; k < m; ++k) *entries++ = sums[j * m + l][i * m + k];
}

}  // namespace

void DiffusionOperator::apply(const Nodal& function, Nodal& product) const {
  product.assign(space_.node_count(), 0.0);
  tensor::with_size(space_.degree + 1, [&](auto size) {
    apply_on_cells<size>(space_.basis(), space_.cell_count(), space_.cell_nodes.data(), metrics_.data(),
                         function.data(), product.data());
  });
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
  for_cell_matrices(degree, [&](int cell, const double* entries) { matrix.add_cell(cell, entries); });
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
      for (int q = 0; q < n * n; ++q, ++metric)
        pure.du[q] = metric->uu, pure.dv[q] = metric->vv, skew.value[q] = 2 * metric->uv;
      tensor::integrate<n, false>(squares, pure, diagonal.data(), space_.nodes_of(cell));
      tensor::integrate<n>(mixed, skew, diagonal.data(), space_.nodes_of(cell));
    }
  });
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
