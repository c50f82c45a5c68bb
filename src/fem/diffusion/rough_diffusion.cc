#include "fem/diffusion/rough_diffusion.h"

#include <cstring>

#include "fem/tensor_kernels.h"
#include "numerics/lanes.h"

namespace tribofem {
namespace {

constexpr int batch = 8;
using Batch = float __attribute__((vector_size(batch * sizeof(float))));

using Half = float __attribute__((vector_size(lanes * sizeof(float))));

struct RoughBasis {
  explicit RoughBasis(const LineBasis& basis) {
    for (int q = 0; q < basis.size; ++q)
      for (int i = 0; i < basis.size; ++i) {
        values[q][i] = static_cast<float>(basis.values[q][i]);
        slopes[q][i] = static_cast<float>(basis.slopes[q][i]);
      }
  }

  std::array<std::array<float, max_line_nodes>, max_line_nodes> values{}, slopes{};
};

template <int n>
WIDE_VECTORS void apply_on_batches(const RoughBasis basis, int cells, const int* nodes,
                                   const std::array<const float*, 3> metrics, double unit, const double* function,
                                   double* product) {
  constexpr int size = n * n;
  for (int first = 0; first < cells; first += batch, nodes += batch * size) {
    const int count = std::min(batch, cells - first);
    if (first + 9 * batch <= cells)
      for (const double* ahead : std::array<const double*, 2>{function, product})
        tensor::prefetch<n>(ahead, nodes + 8 * batch * size, batch);
    std::array<const int*, batch> of_cell;  // past the end, the last cell is done again and dropped
    for (int lane = 0; lane < batch; ++lane) of_cell[lane] = nodes + std::min(lane, count - 1) * size;
    // A cell's first value has no effect, but would round the differences away.
    std::array<std::array<Lanes, 2>, size> given;
    std::array<Batch, size> nodal;
#pragma GCC unroll 16
    for (int k = 0; k < size; ++k) {
      const auto value = [&](int lane) { return function[of_cell[lane][k]]; };
      given[k] = {Lanes{value(0), value(1), value(2), value(3)}, Lanes{value(4), value(5), value(6), value(7)}};
      const Half low = __builtin_convertvector(given[k][0] - given[0][0], Half);
      const Half high = __builtin_convertvector(given[k][1] - given[0][1], Half);
      nodal[k] = Batch{low[0], low[1], low[2], low[3], high[0], high[1], high[2], high[3]};
    }
    auto at = tensor::evaluate<n>(basis, nodal);
#pragma GCC unroll 16
    for (int q = 0; q < size; ++q) {
      const std::size_t place = static_cast<std::size_t>(first) * size + q * batch;
      Batch uu, vv, uv{};
      std::memcpy(&uu, metrics[0] + place, sizeof(Batch));
      if (metrics[1] != nullptr) std::memcpy(&uv, metrics[1] + place, sizeof(Batch));
      std::memcpy(&vv, metrics[2] + place, sizeof(Batch));
      const Batch du = at.du[q];
      at.du[q] = uu * du + uv * at.dv[q];
      at.dv[q] = vv * at.dv[q] + uv * du;
    }
    const auto sums = tensor::integrate<n, false>(basis, at);
    for (int lane = 0; lane < count; ++lane)
#pragma GCC unroll 16
      for (int k = 0; k < size; ++k) product[nodes[lane * size + k]] += unit * sums[k][lane];
  }
}

}  // namespace

RoughDiffusion::RoughDiffusion(const ElementSpace& space, const DiffusionOperator& diffusion) : space_(space) {
  const std::size_t size = space.nodes_per_cell();
  for (int cell = 0; cell < space.cell_count(); ++cell) unit_ = std::max(unit_, diffusion.metrics_of(cell)->uu);
  uu_.resize((space.cells.size() + batch - 1) / batch * batch * size);
  vv_.resize(uu_.size());
  for (int cell = 0; cell < space.cell_count(); ++cell)
    for (std::size_t q = 0; q < size; ++q) {
      const auto& [uu, uv, vv] = diffusion.metrics_of(cell)[q];
      const std::size_t at = (cell / batch * size + q) * batch + cell % batch;
      uu_[at] = static_cast<float>(uu / unit_);
      vv_[at] = static_cast<float>(vv / unit_);
      if (square(uv) <= 1e-14 * uu * vv) continue;
      uv_.resize(uu_.size());
      uv_[at] = static_cast<float>(uv / unit_);
    }
}

void RoughDiffusion::apply(const Nodal& function, Nodal& product) const {
  product.assign(space_.node_count(), 0.0);
  tensor::with_size(space_.degree + 1, [&](auto size) {
    apply_on_batches<size>(RoughBasis(space_.basis()), space_.cell_count(), space_.cell_nodes.data(),
                           {uu_.data(), uv_.empty() ? nullptr : uv_.data(), vv_.data()}, unit_, function.data(),
                           product.data());
  });
  space_.condense(product);
}

}  // namespace tribofem
