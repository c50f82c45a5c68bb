#pragma once

#include "lubrication/film_solver.h"
#include "lubrication/film_survey.h"
#include "lubrication/slider.h"
#include "numerics/newton.h"

namespace tribofem {

/// Finds the position at which a slider's support and its film agree, and keeps it as the start on the next mesh.
class SliderSupport {
 public:
  /// `film` has all but the thickness.
  SliderSupport(const Slider& slider, const FilmSurvey& survey, Film film);

  /// Leaves the solver with the film in equilibrium.
  void settle(FilmSolver& solver);

  double minimum_film() const;
  double maximum_film() const;
  double inclination() const;

 private:
  struct Balance {
    double load;    ///< the logarithm of carried over given
    double center;  ///< of pressure, behind the pivot, over the length
  };

  Balance balance(FilmSolver& solver);
  bool sink(FilmSolver& solver);
  void search(FilmSolver& solver);

  const Slider& slider_;
  const FilmSurvey& survey_;
  Film film_;
  Newton newton_;

  // The unknowns are of order one for any pad, and no value of them closes the film.
  double log_film_ = 0;  // ln(minimum film)
  double tilt_ = 0;      // asinh(inclination * length / minimum film)
};

}  // namespace tribofem
