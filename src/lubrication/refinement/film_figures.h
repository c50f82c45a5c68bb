#pragma once

#include <map>
#include <vector>

#include "lubrication/accuracy.h"
#include "lubrication/pads/pad_edges.h"

namespace tribofem {

/// A figure as one solve gives it: a number, or the entries of a matrix.
struct Reading {
  std::vector<double> values;
  double round_off = 0;  ///< for a figure that may be a small difference of large ones
};

using Figures = std::map<Figure, Reading>;

/// For the figures that both have: the largest difference of an entry, relative to the largest entry of `reported`.
std::map<Figure, double> differences(const Figures& reported, const Figures& other);

void add_flows(const PadFlows& flows, Figures& figures);

}  // namespace tribofem
