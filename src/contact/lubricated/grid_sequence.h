#pragma once

#include "contact/lubricated/measures.h"
#include "contact/lubricated/solver.h"
#include "numerics/accuracy_goal.h"

namespace tribofem::ehl {

AccuracyGoal goal_of(const Problem& problem);

/// A peak pressure with a larger error has no estimate.
inline constexpr double unresolved_peak = 0.1;

/// From the values on two grids or more. Changes that fall as they should at second order are extrapolated.
Estimated estimate(const std::vector<double>& values);

template <class Grids, class Which>
Estimated estimate(const Grids& grids, const Which& which) {
  std::vector<double> values;
  values.reserve(grids.size());
  for (const auto& grid : grids) values.push_back(std::invoke(which, grid));
  return estimate(values);
}

/// The steady film, with any heat, on grids that each halve the cells of the one before.
class GridSequence {
 public:
  /// Solves the first grid that holds a film, with an inlet that is wide enough. The arguments must outlive it.
  GridSequence(MPI_Comm comm, const Problem& problem, const Progress& progress);
  GridSequence(const GridSequence&) = delete;  // the films refer to its scales

  void halve();

  std::size_t size() const { return films_.size(); }
  GridFilm& film(std::size_t grid) const { return *films_[grid]; }
  GridFilm& finest() const { return *films_.back(); }
  const FilmHeat* heat_of(std::size_t grid) const { return problem_.heat ? heats_[grid].get() : nullptr; }

  /// After a grid that has cost as much as so many plain cells.
  NextMesh next_mesh(std::size_t cost, std::size_t most) const;

  const Scales scales;
  const std::size_t most_cells;
  std::vector<GridMeasures> measures;
  int halvings = 0;
  double domain_error = 0;  ///< relative, from where the flooded sides end

 private:
  std::unique_ptr<GridFilm> next_film() const;
  void start();
  /// Moves the flooded sides out until they matter little.
  void flood();
  /// Adds any heat to the last film, and measures it.
  void add_grid();

  MPI_Comm comm_;
  const Problem& problem_;
  const Progress& progress_;
  double reach_;
  std::vector<std::unique_ptr<GridFilm>> films_;
  std::optional<ShearTable> shear_;
  std::vector<std::unique_ptr<FilmHeat>> heats_;
};

}  // namespace tribofem::ehl
