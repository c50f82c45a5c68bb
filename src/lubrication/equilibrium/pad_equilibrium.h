#pragma once

#include "lubrication/reynolds/film_solver.h"
#include "lubrication/pads/film_survey.h"
#include "lubrication/pads/support.h"
#include "numerics/newton.h"
#include "theory/asperities.h"

namespace tribofem {

/// A rigid pad of any outline, and the ways in which it can move.
struct MountedPad {
  PlaneFunction face;  ///< the film of a held pad; else the film but for a plane
  std::optional<theory::Asperities> asperities;

  Support support = Support::held;
  double load = 0;
  Vec2 slope;  ///< the gradient that a guide adds to the face
  Vec2 pivot;
  /// The directions in which a pivoted pad can open its film: toward the inlet, and on a point pivot also across.
  std::vector<Vec2> tilt_directions;

  /// These give the scales and the first guess.
  double length = 0;
  double width = 0;
  double speed = 0;
  double pivot_position = 0;
  bool side_leakage = true;
  int count = 1;  ///< of equal pads in the bearing, whose load a message speaks of
};

/// What film and asperities together exert on a pad.
struct PadLoad {
  double total;
  double on_asperities;
  Vec2 moment;  ///< the integral of pressure times position
};

PadLoad load_on_pad(const FilmSolver& solver);

/// Finds the position at which a pad's support and its film agree, and keeps it as the start on the next mesh.
class PadSupport {
 public:
  /// `film` has all but thickness and viscosity.
  PadSupport(MountedPad pad, const FilmSurvey& survey, Film film, double aim)
      : pad_(std::move(pad)), survey_(survey), film_(std::move(film)), newton_(aim) {}

  /// Leaves the solver with the film in equilibrium. Throws bad input, caused by "load" or "pivot", if there is none:
  /// an Overload if the load is too large.
  void settle(FilmSolver& solver, double viscosity);

  double minimum_film() const;
  double maximum_film() const;
  /// The gradient of the plane that is added to the face.
  Vec2 slope() const;

 private:
  std::vector<double> first_guess(double viscosity) const;
  double gap(double separation) const { return pad_.asperities ? pad_.asperities->gap(separation) : separation; }
  double least_separation() const;
  void solve_film(FilmSolver& solver);
  std::vector<double> imbalance(FilmSolver& solver, const std::vector<double>& position);
  bool sink(FilmSolver& solver);
  bool bracket_tilt(FilmSolver& solver);
  double balance_at(FilmSolver& solver, double log_film, const std::vector<double>& start);
  void scan_films(FilmSolver& solver, const std::vector<double>& start);
  [[noreturn]] void refuse_overload(double excess);

  MountedPad pad_;
  const FilmSurvey& survey_;
  Film film_;
  Newton newton_;

  /// ln(minimum film), then asinh(slope * length / minimum film) for each direction of tilt. These are of order one
  /// for any pad, and no value of them closes the film.
  std::vector<double> position_;
  bool overloaded_ = false;  // then the position is that which carries the most
};

}  // namespace tribofem
