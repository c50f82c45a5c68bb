#pragma once

#include <type_traits>

#include "numerics/line_basis.h"

// Sum factorization on a cell of n x n nodes and n x n Gauss points, both with the first direction running fastest.
// The size is a template argument so that the compiler unrolls the loops.
namespace tribofem::tensor {

/// Calls work(std::integral_constant<int, size>).
template <class Work>
void with_size(int size, Work&& work) {
  switch (size) {
    case 2:
      return work(std::integral_constant<int, 2>());
    case 3:
      return work(std::integral_constant<int, 3>());
    case 4:
      return work(std::integral_constant<int, 4>());
    case 5:
      return work(std::integral_constant<int, 5>());
    default:
      return work(std::integral_constant<int, 6>());
  }
}

/// Values, and derivatives along the cell's two directions, at the Gauss points.
template <int n>
struct AtPoints {
  std::array<double, n * n> value;
  std::array<double, n * n> du;
  std::array<double, n * n> dv;
};

template <int n>
inline AtPoints<n> evaluate(const LineBasis& basis, const double* nodal, const int* nodes) {
  std::array<double, n * n> value{};
  std::array<double, n * n> slope{};
  for (int j = 0; j < n; ++j)
    for (int i = 0; i < n; ++i) {
      const double coefficient = nodal[nodes[j * n + i]];
      for (int a = 0; a < n; ++a) {
        value[j * n + a] += basis.values[a][i] * coefficient;
        slope[j * n + a] += basis.slopes[a][i] * coefficient;
      }
    }
  AtPoints<n> result{};
  for (int b = 0; b < n; ++b)
    for (int j = 0; j < n; ++j)
      for (int a = 0; a < n; ++a) {
        result.value[b * n + a] += basis.values[b][j] * value[j * n + a];
        result.du[b * n + a] += basis.values[b][j] * slope[j * n + a];
        result.dv[b * n + a] += basis.slopes[b][j] * value[j * n + a];
      }
  return result;
}

/// The transpose of evaluate(), added to the nodes.
template <int n, bool with_value = true>
inline void integrate(const LineBasis& basis, const AtPoints<n>& weighted, double* nodal, const int* nodes) {
  std::array<double, n * n> value{};
  std::array<double, n * n> slope{};
  for (int j = 0; j < n; ++j)
    for (int b = 0; b < n; ++b)
      for (int a = 0; a < n; ++a) {
        if constexpr (with_value) value[j * n + a] += basis.values[b][j] * weighted.value[b * n + a];
        value[j * n + a] += basis.slopes[b][j] * weighted.dv[b * n + a];
        slope[j * n + a] += basis.values[b][j] * weighted.du[b * n + a];
      }
  for (int j = 0; j < n; ++j)
    for (int i = 0; i < n; ++i) {
      double sum = 0;
      for (int a = 0; a < n; ++a) sum += basis.values[a][i] * value[j * n + a] + basis.slopes[a][i] * slope[j * n + a];
      nodal[nodes[j * n + i]] += sum;
    }
}

}  // namespace tribofem::tensor
