#pragma once

#include "contact/lubricated/cross_film.h"
#include "contact/lubricated/grid_film.h"

namespace tribofem::ehl {

/// The temperature in the film of one grid and on its two walls, and the flow of an oil that it thins.
class FilmHeat {
 public:
  /// Smaller rises settle only to a share of this one.
  static constexpr double slight_rise = 0.5;

  /// All of these must outlive it.
  FilmHeat(const Problem& problem, const Scales& scales, const ShearTable& law, GridFilm& film, int layers);

  /// From that of another grid.
  void start_from(const FilmHeat& other);
  /// Solves pressure and temperature in turn, until a round changes neither by more than the tolerance. Says whether
  /// they got there.
  bool settle(double tolerance);

  int layers() const { return static_cast<int>(levels_.size()) - 1; }
  /// At one level or, without one, the largest across the film.
  CellValues rises(std::optional<int> level = {}) const;
  /// In the middle of the film along x; positive if Body 2 is the faster.
  const CellValues& stresses() const { return stresses_; }

  struct Balance {
    double made;  ///< by shear, by compression, and by the asperities
    std::array<double, 2> into_bodies;
    double carried_off;  ///< by the oil
  };
  Balance balance() const;

  double unsettled = 0;

 private:
  /// Sets the flows and the sources for the present pressure and temperature, and returns what that does to Reynolds'
  /// equation.
  FlowCorrections find_flows();
  std::array<CellValues, 2> pressure_gradient() const;
  void find_cross_flows();
  /// One pass along or against x through the energy equation.
  void sweep(bool forward);
  void solve_column(int i, int j, const std::array<std::vector<double>, 2>& memory, const std::vector<double>& beside);
  std::vector<double> around_own(const std::vector<double>& values) const;

  const Problem& problem_;
  const Heat& heat_;
  const Scales& scales_;
  const ShearTable& law_;
  GridFilm& film_;
  const GradedGrid& grid_;
  Levels levels_;

  /// These have a value for each level of each cell.
  std::vector<double> rises_;
  std::vector<double> sources_;                  ///< for each area
  std::vector<double> sinks_;                    ///< by how much those fall with each kelvin, for stability
  std::vector<double> rises_of_sources_;         ///< at which they were found
  std::array<std::vector<double>, 2> carriers_;  ///< heat capacity that flows along x and y, for each width
  std::vector<double> cross_flows_;              ///< the same toward the next level, for each area

  CellValues stresses_;
  CellValues rubbing_;  ///< the asperities' heat, for each area
  std::array<CellValues, 2> into_bodies_;
};

}  // namespace tribofem::ehl
