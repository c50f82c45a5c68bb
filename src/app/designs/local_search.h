#pragma once

#include <functional>
#include <vector>

namespace tribofem {

/// A cost, followed by constraints that hold where they are at most zero.
using Costs = std::function<std::vector<double>(const std::vector<double>&)>;

/// Descends from a start in the unit cube, without derivatives, since a result jumps a little wherever its mesh
/// changes: by NLopt's BOBYQA or, with constraints, COBYLA. It ends at steps of the given length, or at a cost that is
/// `enough`. The caller keeps the best of what it was asked for. Returns false if it ran out of trials.
bool search_locally(const Costs& costs, std::vector<double> start, std::size_t constraints, double first_step,
                    double last_step, double enough);

}  // namespace tribofem
