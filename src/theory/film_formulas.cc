#include "theory/film_formulas.h"

#include <cmath>

#include "core/constants.h"
#include "theory/hertz.h"

namespace tribofem::theory {
namespace {

/// Dowson's groups of speed, material and load, on E' = 2 E*.
struct Groups {
  explicit Groups(const RollingContact& c)
      : u(c.viscosity * c.mean_speed / (2 * c.modulus * c.radius)),
        g(2 * c.modulus * c.pressure_coefficient),
        w(c.load / (2 * c.modulus * c.radius * (c.radius_across ? c.radius : 1))),
        ellipticity(infinity) {
    if (!c.radius_across) return;
    const HertzPoint dry = hertz_ellipse(c.load, 1 / c.radius, 1 / *c.radius_across, c.modulus);
    ellipticity = dry.semi_axis_y / dry.semi_axis_x;
  }

  double u, g, w, ellipticity;
};

/// The films h / (R sqrt(2 U)) of the four regimes.
struct Asymptotes {
  double rigid, elastic, rigid_piezoviscous, elastic_piezoviscous;
};

Asymptotes asymptotes(const RollingContact& contact) {
  const double m = contact.moes_m();
  const double l = contact.moes_l();
  if (!contact.radius_across)
    return {3 / m, 2.621 * std::pow(m, -0.2), 1.287 * std::pow(l, 2.0 / 3),
            1.311 * std::pow(m, -0.125) * std::pow(l, 0.75)};
  const double d = contact.radius / *contact.radius_across;
  const double shape = 1 + 0.006 * std::log(d) + 0.63 * std::pow(d, 4.0 / 7);
  return {145 * std::pow(1 + 0.796 * std::pow(d, 14.0 / 15), -15.0 / 7) / (d * m * m),
          3.18 * std::pow(shape, -0.56) * std::pow(d * m * m, -1.0 / 15), 1.29 * std::pow(l / (1 + 0.691 * d), 2.0 / 3),
          1.48 * std::pow(shape, -0.35) * std::pow(d * m * m, -1.0 / 24) * std::pow(l, 0.75)};
}

/// Near the larger of the two for a positive power, and near the smaller for a negative one.
double joined(double a, double b, double power) { return std::pow(std::pow(a, power) + std::pow(b, power), 1 / power); }

}  // namespace

double RollingContact::moes_m() const {
  const Groups groups(*this);
  return groups.w * std::pow(2 * groups.u, radius_across ? -0.75 : -0.5);
}

double RollingContact::moes_l() const {
  const Groups groups(*this);
  return groups.g * std::pow(2 * groups.u, 0.25);
}

double RollingContact::film_of_any_regime() const {
  const auto [rigid, elastic, rigid_piezoviscous, elastic_piezoviscous] = asymptotes(*this);
  const double scale = radius * std::sqrt(2 * Groups(*this).u);
  if (!radius_across)
    return scale * joined(joined(rigid, elastic, 7.0 / 3), joined(rigid_piezoviscous, elastic_piezoviscous, -3.5),
                          (7 + 8 * std::exp(-2 * elastic / rigid)) / 5);
  return scale * joined(joined(rigid, joined(elastic, 1.8 * *radius_across / radius, -4), 1.5),
                        joined(rigid_piezoviscous, elastic_piezoviscous, -8),
                        1.5 * (1 + std::exp(-1.2 * elastic / rigid)));
}

FilmRegime RollingContact::regime() const {
  const auto [rigid, elastic, rigid_piezoviscous, elastic_piezoviscous] = asymptotes(*this);
  const double half_length = radius_across ? hertz_ellipse(load, 1 / radius, 1 / *radius_across, modulus).semi_axis_x
                                           : hertz_cylinder(load, 1 / radius, modulus).half_width;
  return {square(half_length) / radius > film_of_any_regime() / 2,
          std::fmin(rigid_piezoviscous, elastic_piezoviscous) > std::fmax(rigid, elastic)};
}

FittedFilms RollingContact::piezoviscous_films() const {
  const auto [u, g, w, k] = Groups(*this);
  if (!radius_across)
    return {radius * 3.06 * std::pow(u, 0.69) * std::pow(g, 0.56) * std::pow(w, -0.1),
            radius * 2.65 * std::pow(u, 0.7) * std::pow(g, 0.54) * std::pow(w, -0.13)};
  return {
      radius * 2.69 * std::pow(u, 0.67) * std::pow(g, 0.53) * std::pow(w, -0.067) * (1 - 0.61 * std::exp(-0.73 * k)),
      radius * 3.63 * std::pow(u, 0.68) * std::pow(g, 0.49) * std::pow(w, -0.073) * (1 - std::exp(-0.68 * k))};
}

FittedFilms RollingContact::soft_ellipse_films() const {
  const auto [u, g, w, k] = Groups(*this);
  return {radius * 7.32 * std::pow(u, 0.64) * std::pow(w, -0.22) * (1 - 0.72 * std::exp(-0.28 * k)),
          radius * 7.43 * std::pow(u, 0.65) * std::pow(w, -0.21) * (1 - 0.85 * std::exp(-0.31 * k))};
}

}  // namespace tribofem::theory
