#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace tribofem {

using RealFunction = std::function<double(double)>;

/// The root of f between a and b, where f has opposite signs, to within `tolerance` in x (Boost's TOMS 748).
double root_between(const RealFunction& f, double a, double b, double tolerance);

/// The root of a rising f, bracketed by steps from `start`. Nothing if there is none between `lowest` and `highest`.
std::optional<double> root_of_rising(const RealFunction& f, double start, double step, double lowest, double highest,
                                     double tolerance);

/// A few equations, whose matrix is given row by row. Empty if it is singular.
std::vector<double> solve_dense(const std::vector<double>& matrix, const std::vector<double>& right_side);

}  // namespace tribofem
