#pragma once

#include "contact/lubricated/grid_sequence.h"

namespace tribofem::ehl {

/// Passes the moving surfaces through the film on ever finer grids, with ever shorter steps, until the problem's goal
/// is reached. Their results take the place of the steady `solution`'s.
void add_passage(const Problem& problem, GridSequence& grids, Stresses stresses, const HistoryObserver& observer,
                 Solution& solution);

}  // namespace tribofem::ehl
