// A solid element's stiffness by sum factorization: a few thousand operations, where its matrix has tens of thousands
// of entries.
#include "contact/finite_element/elasticity/elastic_element.h"
#include "fem/tensor_kernels.h"
#include "numerics/lanes.h"

namespace tribofem {
namespace {

/// At the nodes or at the Gauss points. The first three lanes are the components.
template <int n>
using Cube = std::array<Lanes, n * n * n>;

/// Takes each line of nodes with this stride to its Gauss points or, transposed, back.
template <int n, int stride, bool transposed>
Cube<n> along(const std::array<LineValues, max_line_nodes>& shapes, const Cube<n>& given) {
  Cube<n> found;
  for (int outer = 0; outer < n * n * n; outer += n * stride)
    for (int start = outer; start < outer + stride; ++start)
      for (int i = 0; i < n; ++i) {
        Lanes sum{};
        for (int j = 0; j < n; ++j) sum += (transposed ? shapes[j][i] : shapes[i][j]) * given[start + j * stride];
        found[start + i * stride] = sum;
      }
  return found;
}

/// The slope along an axis of the unit cube, or its transpose.
template <int n, bool transposed>
WIDE_VECTORS void differentiate(const LineBasis& basis, int axis, const Cube<n>& given, Cube<n>& found) {
  const auto shapes = [&](int of_axis) -> const auto& { return of_axis == axis ? basis.slopes : basis.values; };
  found = along<n, n * n, transposed>(shapes(2),
                                      along<n, n, transposed>(shapes(1), along<n, 1, transposed>(shapes(0), given)));
}

}  // namespace

void ElasticElement::add_projected_pressure(const double* weighted_divergence, double* pressure) const {
  const int n = basis_.size;
  std::array<std::array<LineValues, max_line_nodes>, 3> lines{};
  for (int axis = 0; axis < 3; ++axis)
    for (int order = 0; order < n - 1; ++order)
      for (int q = 0; q < n; ++q) lines[axis][order][q] = mode_at(axis, order, basis_.points[q]);
  for (const std::array<int, 3>& mode : modes_) {
    const auto for_points = [&](const auto& visit) {
      for (int k = 0, q = 0; k < n; ++k)
        for (int j = 0; j < n; ++j)
          for (int i = 0; i < n; ++i) visit(q++, lines[2][mode[2]][k] * lines[1][mode[1]][j] * lines[0][mode[0]][i]);
    };
    double moment = 0;
    for_points([&](int q, double shape) { moment += shape * weighted_divergence[q]; });
    for_points([&](int q, double shape) { pressure[q] += projected_lambda_ * moment * shape; });
  }
}

void ElasticElement::find_forces(const double* values, double* forces) const {
  tensor::with_size(basis_.size, [&](auto size) {
    constexpr int n = size;
    constexpr int points = n * n * n;
    const Vec3 per_length{1 / brick_.size(0), 1 / brick_.size(1), 1 / brick_.size(2)};
    const double volume = brick_.size(0) * brick_.size(1) * brick_.size(2);
    alignas(sizeof(Lanes)) Cube<n> nodal;
    for (int i = 0; i < points; ++i) nodal[i] = Lanes{values[3 * i], values[3 * i + 1], values[3 * i + 2], 0};
    alignas(sizeof(Lanes)) std::array<Cube<n>, 3> slopes;
    for (int axis = 0; axis < 3; ++axis) differentiate<n, false>(basis_, axis, nodal, slopes[axis]);

    std::array<double, points> weights, weighted_divergence, pressure;
    for (int q = 0; q < points; ++q) {
      for (int axis = 0; axis < 3; ++axis) slopes[axis][q] *= per_length[axis];
      const double divergence = slopes[0][q][0] + slopes[1][q][1] + slopes[2][q][2];
      weights[q] = volume * basis_.weights[q % n] * basis_.weights[q / n % n] * basis_.weights[q / (n * n)];
      weighted_divergence[q] = weights[q] * divergence;
      pressure[q] = lambda_ * divergence;
    }
    if (!modes_.empty()) add_projected_pressure(weighted_divergence.data(), pressure.data());

    std::fill_n(forces, 3 * points, 0.0);
    for (int axis = 0; axis < 3; ++axis) {
      alignas(sizeof(Lanes)) Cube<n> traction;
      Lanes normal{};
      normal[axis] = 1;
      for (int q = 0; q < points; ++q) {
        const Lanes transposed{slopes[0][q][axis], slopes[1][q][axis], slopes[2][q][axis], 0};
        traction[q] = weights[q] * per_length[axis] * (mu_ * (slopes[axis][q] + transposed) + pressure[q] * normal);
      }
      differentiate<n, true>(basis_, axis, traction, nodal);
      for (int i = 0; i < points; ++i)
        for (int c = 0; c < 3; ++c) forces[3 * i + c] += nodal[i][c];
    }
  });
}

}  // namespace tribofem
