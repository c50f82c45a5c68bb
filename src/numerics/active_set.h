#pragma once

#include <functional>

#include "numerics/petsc/ghost_exchange.h"

namespace tribofem {

/// On any rank.
bool any_marked(MPI_Comm comm, const NodeMask& marks);

/// The primal-dual active set method. `solve` solves the linear equations of the set as it stands, and marks the own
/// nodes that break their inequality; these then change sides. Returns false if the set has not settled in the steps.
bool settle_active_set(const GhostExchange& nodes, NodeMask& active, int most_steps,
                       const std::function<NodeMask()>& solve);

}  // namespace tribofem
