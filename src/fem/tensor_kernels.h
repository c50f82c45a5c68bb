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
template <int n, class Number = double>
struct AtPoints {
  std::array<Number, n * n> value;
  std::array<Number, n * n> du;
  std::array<Number, n * n> dv;
};

/// The basis is a LineBasis, or has its values and slopes in the precision of the numbers.
template <int n, class Basis, class Number>
inline AtPoints<n, Number> evaluate(const Basis& basis, const std::array<Number, n * n>& nodal) {
  AtPoints<n, Number> result;
#pragma GCC unroll 4
  for (int a = 0; a < n; ++a) {
    std::array<Number, n> value{};
    std::array<Number, n> slope{};
    for (int j = 0; j < n; ++j)
      for (int i = 0; i < n; ++i) {
        value[j] += basis.values[a][i] * nodal[j * n + i];
        slope[j] += basis.slopes[a][i] * nodal[j * n + i];
      }
    for (int b = 0; b < n; ++b) {
      Number sum{}, du{}, dv{};
      for (int j = 0; j < n; ++j) {
        sum += basis.values[b][j] * value[j];
        du += basis.values[b][j] * slope[j];
        dv += basis.slopes[b][j] * value[j];
      }
      result.value[b * n + a] = sum;
      result.du[b * n + a] = du;
      result.dv[b * n + a] = dv;
    }
  }
  return result;
}

/// The transpose of evaluate().
template <int n, bool with_value = true, class Basis, class Number>
inline std::array<Number, n * n> integrate(const Basis& basis, const AtPoints<n, Number>& weighted) {
  std::array<Number, n * n> nodal;
#pragma GCC unroll 4
  for (int j = 0; j < n; ++j) {
    std::array<Number, n> value{};
    std::array<Number, n> slope{};
    for (int b = 0; b < n; ++b)
      for (int a = 0; a < n; ++a) {
        if constexpr (with_value) value[a] += basis.values[b][j] * weighted.value[b * n + a];
        value[a] += basis.slopes[b][j] * weighted.dv[b * n + a];
        slope[a] += basis.values[b][j] * weighted.du[b * n + a];
      }
    for (int i = 0; i < n; ++i) {
      Number sum{};
      for (int a = 0; a < n; ++a) sum += basis.values[a][i] * value[a] + basis.slopes[a][i] * slope[a];
      nodal[j * n + i] = sum;
    }
  }
  return nodal;
}

/// Asks for the values of a function at the nodes of so many cells before they are needed: the processor cannot foresee
/// the Z order. Cells before them have mostly fetched all but the last node of each row.
template <int n>
inline void prefetch(const double* function, const int* nodes, int cells) {
  for (int cell = 0; cell < cells; cell += 2)
    for (int row = 2; row <= n; ++row) __builtin_prefetch(function + nodes[(cell * n + row) * n - 1]);
}

/// From the given nodes of a function.
template <int n>
inline AtPoints<n> evaluate(const LineBasis& basis, const double* function, const int* nodes) {
  std::array<double, n * n> nodal;
  for (int k = 0; k < n * n; ++k) nodal[k] = function[nodes[k]];
  return evaluate<n>(basis, nodal);
}

/// Added to the given nodes.
template <int n, bool with_value = true>
inline void integrate(const LineBasis& basis, const AtPoints<n>& weighted, double* sums, const int* nodes) {
  const auto nodal = integrate<n, with_value>(basis, weighted);
  for (int k = 0; k < n * n; ++k) sums[nodes[k]] += nodal[k];
}

}  // namespace tribofem::tensor
