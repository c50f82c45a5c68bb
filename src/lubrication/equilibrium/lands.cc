#include "lubrication/equilibrium/lands.h"

#include <numeric>

namespace tribofem {

void Lands::shape_film(Film& film) const {
  const auto moved = [lands = *this](Vec2 at) {
    const Coordinates modes_here = lands.modes(at);
    return std::inner_product(modes_here.begin(), modes_here.end(), lands.coordinates.begin(), lands.shape(at));
  };
  const PlaneFunction separation = coordinates == Coordinates{} ? shape : moved;
  film.thickness = separation;
  if (!asperities) return;
  film.thickness = [separation, rough = *asperities](Vec2 at) { return rough.gap(separation(at)); };
  film.contact_pressure = [separation, rough = *asperities](Vec2 at) { return rough.pressure(separation(at)); };
}

Coordinates Lands::forces(const FilmSolver& solver) const {
  return solver.integrate([&, &contact = solver.film().contact_pressure](const FilmPoint& at) {
    Coordinates terms = modes(at.position);
    const double pressure = at.pressure + (contact ? contact(at.position) : 0);
    for (double& term : terms) term *= pressure;
    return terms;
  });
}

}  // namespace tribofem
