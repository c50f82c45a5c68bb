#pragma once

#include <optional>

/// What the handbooks say of the oil film between two elastic bodies with radii.
namespace tribofem::theory {

/// Whether the bodies yield, and whether the pressure thickens the oil, by enough to matter to the film.
struct FilmRegime {
  bool elastic = false;
  bool piezoviscous = false;
};

struct FittedFilms {
  double central = 0;
  double minimum = 0;
};

struct RollingContact {
  double radius = 0;                         ///< reduced, along the rolling
  std::optional<double> radius_across = {};  ///< none for a line contact
  double modulus = 0;                        ///< E*
  double load = 0;                           ///< of a line contact, for each unit of its length
  double viscosity = 0;
  double pressure_coefficient = 0;
  double mean_speed = 0;

  double moes_m() const;
  double moes_l() const;

  /// The central film in any regime, to about a tenth: Moes's fit for a line, and Nijenbanning, Venner and Moes's for
  /// an ellipse. Both join the asymptotes of the four regimes.
  double film_of_any_regime() const;
  /// Elastic if Hertz's flattening a^2 / R is above half that film; piezoviscous if those asymptotes govern the fit.
  FilmRegime regime() const;

  /// For the elastic, piezoviscous regime. A line has Dowson and Toyoda's central film, and Dowson and Higginson's
  /// minimum in its form of 1968. An ellipse has Hamrock and Dowson's two.
  FittedFilms piezoviscous_films() const;
  /// Hamrock and Dowson's, for an elastic ellipse in an oil of constant viscosity.
  FittedFilms soft_ellipse_films() const;
  /// Martin's, for a rigid cylinder in such an oil.
  double rigid_line_film() const { return 4.895 * viscosity * mean_speed * radius / load; }
};

}  // namespace tribofem::theory
