#pragma once

#include "numerics/lanes.h"

/// The first steps of L D U on a small matrix, without pivoting. Its lower triangle is stored by columns, and filled up
/// with zeros to `stride` rows and columns; so are the vectors. Its mirror is the same of the transposed matrix.
namespace tribofem::dense_front {

constexpr int stride_for(int size) { return (size + lanes - 1) / lanes * lanes; }

/// The pivots' columns become those of L D, below the diagonal, and the others the Schur complement; in the mirror,
/// likewise for U. A symmetric front is its own mirror. `inverses` gets 1 / D, and `shares` is room for `lanes` numbers
/// for each pivot.
void eliminate(double* front, double* mirror, std::size_t stride, std::size_t pivots, double* inverses, double* shares);

/// Moves the pivots' share of a right side to the other rows.
void forward(const double* factors, int stride, int pivots, const double* inverses, double* values);
/// With the mirror's factors, finds the pivots' values from what forward() left in their places and from the solution
/// in the others.
void back(const double* factors, int stride, int pivots, const double* inverses, double* values);

}  // namespace tribofem::dense_front
