#include "numerics/dense_front.h"

#include <algorithm>
#include <array>

namespace tribofem::dense_front {
namespace {

/// Lanes at any place in an array. It must be a typedef: on an alias, clang ignores the alignment.
typedef double Loose __attribute__((vector_size(sizeof(Lanes)), aligned(sizeof(double)), may_alias));

Loose& lanes_at(double* place) { return *reinterpret_cast<Loose*>(place); }
const Loose& lanes_at(const double* place) { return *reinterpret_cast<const Loose*>(place); }

}  // namespace

// Each group of columns takes its share of all earlier pivots at once, so that the sums stay in registers.
WIDE_VECTORS void eliminate(double* front, double* mirror, std::size_t stride, std::size_t pivots, double* inverses,
                            double* shares) {
  const std::array<double*, 2> triangles{front, mirror};
  const int sides = front == mirror ? 1 : 2;
  for (std::size_t group = 0; group < stride; group += lanes) {
    const std::size_t earlier = std::min(group, pivots);
    for (int side = 0; side < sides && earlier > 0; ++side) {
      double* own = triangles[side];
      for (std::size_t k = 0; k < earlier; ++k)
        lanes_at(shares + k * lanes) = inverses[k] * lanes_at(triangles[1 - side] + k * stride + group);
      for (std::size_t row = group; row < stride; row += lanes) {
        std::array<Lanes, lanes> sums{};
        for (std::size_t k = 0; k < earlier; ++k)
          for (int c = 0; c < lanes; ++c) sums[c] += shares[k * lanes + c] * lanes_at(own + k * stride + row);
        for (int c = 0; c < lanes; ++c) lanes_at(own + (group + c) * stride + row) -= sums[c];
      }
    }
    for (std::size_t k = group; k < std::min(group + lanes, pivots); ++k) {
      inverses[k] = 1 / front[k * stride + k];
      for (int side = 0; side < sides; ++side) {
        double* own = triangles[side];
        for (std::size_t later = k + 1; later < group + lanes; ++later) {
          const double share = inverses[k] * triangles[1 - side][k * stride + later];
          for (std::size_t row = group; row < stride; row += lanes)
            lanes_at(own + later * stride + row) -= share * lanes_at(own + k * stride + row);
        }
        for (std::size_t row = group; row <= k; ++row) own[k * stride + row] = 0;
      }
    }
  }
}

WIDE_VECTORS void forward(const double* factors, int stride, int pivots, const double* inverses, double* values) {
  for (int k = 0; k < pivots; ++k, factors += stride) {
    const double share = inverses[k] * values[k];
    for (int row = (k + 1) / lanes * lanes; row < stride; row += lanes)
      lanes_at(values + row) -= share * lanes_at(factors + row);
  }
}

WIDE_VECTORS void back(const double* factors, int stride, int pivots, const double* inverses, double* values) {
  for (int k = pivots - 1; k >= 0; --k) {
    const double* column = factors + static_cast<std::size_t>(k) * stride;
    const int whole = (k / lanes + 1) * lanes;
    Lanes sums{};  // the newest values last, so that columns can overlap
    for (int row = stride - lanes; row >= whole; row -= lanes) sums += lanes_at(column + row) * lanes_at(values + row);
    double value = values[k] - (sums[0] + sums[1]) - (sums[2] + sums[3]);
    for (int row = whole - 1; row > k; --row) value -= column[row] * values[row];
    values[k] = inverses[k] * value;
  }
}

}  // namespace tribofem::dense_front
