#pragma once

#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

// Each of these adds to the cells that are marked to be split.

void mark_edges(const ElementSpace& space, std::vector<bool>& marks);

/// Where two parts of the boundary meet. The flow is singular there, and they share it out.
void mark_corners(const ElementSpace& space, std::vector<bool>& marks);

/// The largest cells of the cavities. The load does not feel how full they are, but the friction does, and all degrees
/// misjudge it alike where the cells change their size.
void mark_cavities(const FilmSolver& solver, std::vector<bool>& marks);

void mark_above(double threshold, const std::vector<double>& values, std::vector<bool>& marks);

/// Those with the largest errors, until no more than this share of their sum is left.
void mark_all_but(double share, MPI_Comm comm, const std::vector<double>& errors, std::vector<bool>& marks);

}  // namespace tribofem
