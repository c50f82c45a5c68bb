#pragma once

#include "lubrication/film_solver.h"

namespace tribofem {

/// Each cell's share of the relative error in the load, from solves of two degrees on the same cells. With e and z the
/// differences between their pressures and between their adjoints, the share is at most |e| |z| in the energy norm.
std::vector<double> cell_errors(FilmSolver& low, FilmSolver& high);

}  // namespace tribofem
