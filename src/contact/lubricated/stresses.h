#pragma once

#include "contact/lubricated/solver.h"

namespace tribofem::ehl {

/// With the whole pressure, and the film as the gap. A line's one row is made as good as endless.
half_space::GridContact on_equal_cells(const GridFilm& solved, const half_space::Grid& cells);

/// Its fields "pressure" and "film_thickness".
GridPiece draw_film(const half_space::GridContact& surface);

/// A film, and what drags Body 1 along x; nothing for a traction that is left out.
struct LoadedFilm {
  const GridFilm& film;
  std::optional<CellValues> traction;
};

/// The stresses under the finest grid's loads, with an estimate from the grid before.
half_space::Solution find_stresses(const Contact& contact, const Solution& solution, const LoadedFilm& coarse,
                                   const LoadedFilm& fine);

}  // namespace tribofem::ehl
