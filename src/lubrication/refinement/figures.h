#pragma once

#include <vector>

#include "lubrication/accuracy.h"

namespace tribofem {

/// A figure as one solve gives it: a number, or the entries of a matrix.
struct Reading {
  std::vector<double> values;
  double round_off = 0;  ///< for a figure that may be a small difference of large ones
};

using Figures = std::map<Figure, Reading>;

/// For the figures that both have: the largest difference of an entry, relative to the largest entry of `reported`.
std::map<Figure, double> differences(const Figures& reported, const Figures& other);

bool is_flow(Figure figure);

/// How much less of a figure's error one more degree removes than of the load's.
double slowness(Figure figure, bool cavitates);

}  // namespace tribofem
