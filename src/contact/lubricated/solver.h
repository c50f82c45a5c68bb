#pragma once

#include "contact/half_space_solver.h"
#include "contact/lubricated/passage.h"
#include "contact/model/narrow_features.h"

namespace tribofem::ehl {

/// No oil bears more than about this share of its pressure. A larger friction is the fault of a law.
inline constexpr double highest_traction = 0.15;

struct Estimated {
  double value = 0;
  std::optional<double> error = {};  ///< relative; none if the grids do not resolve it
};

struct Solution : Measures<Estimated> {
  Scales scales;
  GridMeasures finest;  ///< before any extrapolation
  std::size_t unknowns = 0;
  std::optional<double> missed_aim;  ///< the default aim, if the finest grid fell short of it

  /// On the equal cells around the contact, with the film as the gap. A line has one row, of cells that are as good as
  /// endless.
  half_space::GridContact surface;
  half_space::Solution elastic;                        ///< on more such cells: the stresses, if they were asked for
  std::optional<NarrowFeatures::Feature> unseen = {};  ///< the worst that matters, and that the finest cells miss

  /// On those cells: "asperity_pressure", "shear_stress", "temperature_rise" (the largest across the film),
  /// "body_1_temperature_rise" and "body_2_temperature_rise", where they apply.
  std::map<std::string, CellValues> fields = {};
  std::optional<FilmHeat::Balance> heat = {};

  /// With moving surfaces, the minimum film and the peak pressure are those of the whole passage, the surface is its
  /// last, and the stresses are those under that peak. All else is of the smooth bodies.
  std::vector<Moment> history = {};
  Estimated central_swing = {};
  Estimated largest_central_film = {};
};

enum class Stresses { skipped, wanted };

/// Finite volumes on grids that halve, until the central and the minimum film are as right as asked. Besides the errors
/// of scales_of() and of GridFilm, it throws "not converged".
Solution solve(MPI_Comm comm, const Problem& problem, Stresses stresses, const HistoryObserver& observer = {});

}  // namespace tribofem::ehl
