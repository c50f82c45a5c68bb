#pragma once

#include <memory>

#include "contact/lubricated/layout.h"
#include "contact/lubricated/newton_system.h"

namespace tribofem::ehl {

/// The film on one grid, and Newton's method for it. The problem and the scales must outlive it.
class GridFilm {
 public:
  /// Throws bad input, with the cause "profile", where the gap is not a number.
  GridFilm(MPI_Comm comm, const Problem& problem, const Scales& scales, const Layout& layout);

  /// Each of these says whether it found the solution, with a film that is open everywhere.
  /// This one starts from a guess and, if that fails, works its way from an easier problem.
  bool solve_afresh();
  /// This starts from the solution on another grid. If that is this one's with its cells `halved`, it serves multigrid
  /// too, and must outlive this one.
  bool solve_from(GridFilm& other, bool halved);

  GradedGrid grid;
  Deflection deflection;
  CellValues pressure;
  CellValues film;
  double unsettled = 0;  ///< the relative error that the last step of Newton's method has left

 private:
  struct Stage {
    Oil oil;
    double mean_speed;
  };
  /// On the way to the true problem, at 1, from an easy one, at 0: so many times faster, and of constant viscosity.
  Stage stage_at(double way, double faster = 1) const;
  /// Goes that way, from the easy problem's solution.
  bool slow_down(double faster);

  /// With a pressure like Hertz's, and a film that is too thick.
  void start_from_hertz();
  /// Scales the pressure to the load, and returns the factor.
  double carry_load();
  FlowBalance balance(const Stage& stage) const;
  bool iterate(const Stage& stage, double tolerance, int most_steps);
  NewtonSystem::Step newton_step(const Stage& stage);
  void update_film();
  void open_to(double least_film);

  const Problem& problem_;
  const Scales& scales_;
  CellValues gap_;
  double distance_ = 0;  ///< what the film has besides the gap and the deflection
  NewtonSystem* coarser_ = nullptr;
  int misses_ = 0;  ///< of multigrid
  std::unique_ptr<NewtonSystem> system_;
};

}  // namespace tribofem::ehl
