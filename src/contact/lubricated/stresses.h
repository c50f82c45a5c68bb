#pragma once

#include "contact/lubricated/solver.h"

namespace tribofem::ehl {

/// With the film as the gap. A line's one row is made as good as endless.
half_space::GridContact on_equal_cells(const GridFilm& solved, const half_space::Grid& cells);

/// The stresses under the finest grid's pressure, with an estimate from the grid before.
half_space::Solution find_stresses(const Contact& contact, const Solution& solution, const GridFilm& coarse,
                                   const GridFilm& fine);

}  // namespace tribofem::ehl
