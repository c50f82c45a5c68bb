#pragma once

#include "lubrication/reynolds/film_solver.h"
#include "lubrication/journal_bearing.h"
#include "numerics/newton.h"

namespace tribofem {

/// The eccentricity ratio that is given or, for a given load, one between those of the short and the long bearing.
double guess_eccentricity(const JournalBearing& bearing, double viscosity);

/// Finds where the film's force on a journal balances the load, and keeps it as the start on the next mesh.
class JournalPosition {
 public:
  /// `film` has all but thickness and viscosity.
  JournalPosition(const JournalBearing& bearing, Film film)
      : bearing_(bearing), film_(std::move(film)), newton_(bearing.accuracy.balance_aim()) {}

  /// Leaves the solver with the film in equilibrium. Throws bad input, caused by "load", if there is none:
  /// an Overload if the load is too large.
  void settle(FilmSolver& solver, double viscosity);

  double attitude() const { return position_[0]; }
  double eccentricity_ratio() const;
  double minimum_film() const;
  /// Of film and grooves on the journal.
  Vec2 force() const { return force_; }

  /// The angle at which the film's y is 0. Without grooves the mesh starts at the widest gap, and turns with it.
  double first_angle() const { return bearing_.grooves.empty() ? attitude() + pi : 0; }

 private:
  Vec2 center() const;
  double room() const;
  std::vector<double> imbalance(FilmSolver& solver, const std::vector<double>& position);
  bool bracket_attitude(FilmSolver& solver, std::vector<double> position);
  void refuse_overload(FilmSolver& solver);

  const JournalBearing& bearing_;
  Film film_;
  Newton newton_;
  Vec2 force_;

  /// The attitude and, for a given load, ln(s / (1 - s)), with s the share that the journal takes of the room it has
  /// in that direction. The load's logarithm is nearly straight in that, and no value closes the film.
  std::vector<double> position_;
};

}  // namespace tribofem
