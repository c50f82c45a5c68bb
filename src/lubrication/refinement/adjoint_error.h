#pragma once

#include "lubrication/reynolds/film_solver.h"

namespace tribofem {

/// The adjoint of the load: how much load a unit of oil that is fed in at a point adds.
inline Nodal load_adjoint(FilmSolver& solver) {
  Nodal areas = solver.space().node_areas();
  solver.feeds.add_integrals([](Vec2) { return 1.0; }, areas);
  return solver.feeds.let_respond({solver.cavitation.respond_transposed(areas), {}}, areas).pressure;
}

/// What solves of two degrees on the same cells tell about the lower one.
struct FilmErrors {
  /// Each cell's share of the relative error in the load. With e and z the differences between the pressures and
  /// between the adjoints, it is at most |e| |z| in the energy norm.
  std::vector<double> cells;
  /// Each cell's largest e where the pressure is, or may be, near its peak; relative to that. The peaks themselves may
  /// agree by chance.
  std::vector<double> near_peak;
};

FilmErrors compare_degrees(FilmSolver& low, FilmSolver& high);

/// Between walls that give way, for each cell: the change of the separation over the gap, which counts in full only
/// where the film is thinnest.
std::vector<double> gap_errors(const FilmSolver& low, const FilmSolver& high);

/// The bound of FilmErrors::cells for each cell's share of the error in the side flow, as a flow.
std::vector<double> side_flow_errors(FilmSolver& low, FilmSolver& high);

}  // namespace tribofem
