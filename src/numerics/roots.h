#pragma once

#include <functional>
#include <optional>

namespace tribofem {

using RealFunction = std::function<double(double)>;

/// The root of f between a and b, where f has opposite signs, to within `tolerance` in x (Boost's TOMS 748).
double root_between(const RealFunction& f, double a, double b, double tolerance);

/// The root of a rising f, bracketed by steps from `start`. Nothing if there is none between `lowest` and `highest`.
std::optional<double> root_of_rising(const RealFunction& f, double start, double step, double lowest, double highest,
                                     double tolerance);

}  // namespace tribofem
