#pragma once

#include <vector>

namespace tribofem {

/// A few equations, whose matrix is given row by row. Empty if it is singular.
std::vector<double> solve_dense(const std::vector<double>& matrix, const std::vector<double>& right_side);

}  // namespace tribofem
