#pragma once

#include <memory>

#include "contact/lubricated/layout.h"
#include "contact/lubricated/newton_system.h"
#include "contact/lubricated/rough_rows.h"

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

  /// From the present state, after a change of the `factors`, the `storage` or the gap. The last step is of this size.
  bool solve_again(double last_step);

  /// All that Newton's method changes.
  struct State {
    CellValues pressure;  ///< the oil's
    CellValues whole;     ///< with the asperities'
    double distance = 0;  ///< what the separation has besides the gap and the deflection
  };
  State state() const { return {pressure, whole, distance_}; }
  /// With what is now added to the gap, or nothing. Returns whether the film is open.
  bool move_to(State state, const CellValues& added_gap = {});

  GradedGrid grid;
  Deflection deflection;
  CellValues pressure;
  CellValues whole;
  CellValues film;
  Roughness roughness;  ///< empty without asperities
  FlowCorrections factors;
  Storage storage;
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
  /// Also gives that of the oil's pressure.
  NewtonSystem::Step newton_step(const Stage& stage, CellValues& of_oil);
  void update_film();
  void part_by(double more);
  void open_to(double least_film);
  /// Leaves the oil what the asperities do not bear of the whole pressure.
  void give_oil_the_rest();

  const Problem& problem_;
  const Scales& scales_;
  CellValues gap_;
  CellValues added_gap_;
  double distance_ = 0;
  CellValues separation_;  ///< the film, unless the surfaces are rough
  NewtonSystem* coarser_ = nullptr;
  int misses_ = 0;  ///< of multigrid
  std::unique_ptr<NewtonSystem> system_;
};

}  // namespace tribofem::ehl
