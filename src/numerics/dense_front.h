#pragma once

#include "numerics/lanes.h"

/// The first steps of L D L^T on a small symmetric matrix. Its lower triangle is stored by columns, and filled up with
/// zeros to `stride` rows and columns; so are the vectors.
namespace tribofem::dense_front {

constexpr int stride_for(int size) { return (size + lanes - 1) / lanes * lanes; }

/// The pivots' columns become those of L D, below the diagonal, and the others the Schur complement. `inverses` gets
/// 1 / D, and `shares` is room for `lanes` numbers for each pivot.
void eliminate(double* front, std::size_t stride, std::size_t pivots, double* inverses, double* shares);

/// Moves the pivots' share of a right side to the other rows.
void forward(const double* factors, int stride, int pivots, const double* inverses, double* values);
/// Finds the pivots' values, from what forward() left in their places and from the solution in the others.
void back(const double* factors, int stride, int pivots, const double* inverses, double* values);

}  // namespace tribofem::dense_front
