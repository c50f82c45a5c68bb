#pragma once

#include "lubrication/transient/film_history.h"
#include "lubrication/walls/wear_steps.h"

namespace tribofem {

/// What the steps of a film remember of its walls, on one element space: their deflection, and their wear. Between
/// rigid walls it does nothing.
class WallHistory {
 public:
  /// Gives the solver its walls, which are to be solved to this precision.
  WallHistory(const MovingFilm& model, FilmSolver& solver, double precision);

  /// For a step, from weights of the latest points: those that foresee its end, and those of the formula of its rate.
  void plan(const std::vector<double>& foresight, const std::vector<double>& weights, double lag);
  /// The sum of the changes for a unit of each coordinate, times these amounts.
  FilmWalls::Change combined(const std::vector<FilmWalls::Change>& changes, Vec2 amounts) const;
  /// At the Gauss points, of the last solve.
  FilmTangent::Shift unforeseen_deflection() const;
  /// The largest of a shift over the gap that it is at.
  double relative_size(const FilmTangent::Shift& shift) const;
  /// Where the last solve has left a housing's bore, and the largest deflection, which counts from there.
  struct Yielding {
    Vec2 center;
    double deflection = 0;
  };
  Yielding yielding() const;

  /// Of a step of this length.
  void accept(double step);

  /// Of the latest point; empty between rigid walls.
  const Nodal& latest_deflection() const { return deflections_[0]; }
  const Nodal& latest_pressure() const { return pressures_[0]; }
  void start_from(Nodal deflection, Nodal pressure);

  /// At the end of a period: wears the face on, as many such periods would. Returns false if the duration was over.
  bool wear_on(double rubbing_power, double deepest);
  std::optional<WearSteps> wear;

  /// All that a checkpoint must hold.
  std::vector<Nodal*> functions();
  /// Once they have been read.
  void share_wear();
  /// Forgets what has worn within this period.
  void start_period();

 private:
  const MovingFilm& model_;
  FilmSolver& solver_;
  std::vector<Nodal> deflections_;  // these two at the latest points
  std::vector<Nodal> pressures_;
  Nodal foreseen_;
  Nodal latest_rates_;  // of wear
  Nodal worn_;          // in this period
};

}  // namespace tribofem
