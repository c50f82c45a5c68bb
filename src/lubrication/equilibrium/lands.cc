#include "lubrication/equilibrium/lands.h"

#include <numeric>

namespace tribofem {

void Lands::shape_film(Film& film) const {
  std::vector<Coordinates> places = shifts;
  for (Coordinates& place : places)
    std::transform(place.begin(), place.end(), coordinates.begin(), place.begin(), std::plus<>());
  const auto moved = [lands = *this, places](Vec2 at) {
    const Coordinates modes_here = lands.modes(at);
    const Coordinates& place = places[places.size() == 1 ? 0 : lands.land_at(at)];
    return std::inner_product(modes_here.begin(), modes_here.end(), place.begin(), lands.shape(at));
  };
  film.thickness = places == std::vector<Coordinates>(places.size()) ? shape : moved;
}

std::vector<Coordinates> Lands::forces_by_land(const FilmSolver& solver) const {
  std::vector<Coordinates> sums(shifts.size());
  solver.for_gauss_points([&](const FilmPoint& at, double area) {
    const Coordinates modes_here = modes(at.position);
    const double force = area * (at.pressure + at.contact_pressure);
    Coordinates& sum = sums[sums.size() == 1 ? 0 : land_at(at.position)];
    for (std::size_t j = 0; j < sum.size(); ++j) sum[j] += force * modes_here[j];
  });
  MPI_Allreduce(MPI_IN_PLACE, sums.data(), static_cast<int>(sums.size() * sums[0].size()), MPI_DOUBLE, MPI_SUM,
                solver.space().comm);
  const std::vector<Feed>& feeds = solver.film().feeds;
  for (std::size_t k = 0; k < feeds.size(); ++k) {
    Coordinates& sum = sums[sums.size() == 1 ? 0 : land_at(feeds[k].place)];
    for (std::size_t j = 0; j < sum.size(); ++j)
      sum[j] += solver.feeds.states()[k].pressure * feeds[k].integral([&](Vec2 at) { return modes(at)[j]; });
  }
  return sums;
}

Coordinates Lands::forces(const FilmSolver& solver) const {
  Coordinates total = feed_forces;
  for (const Coordinates& land : forces_by_land(solver))
    std::transform(total.begin(), total.end(), land.begin(), total.begin(), std::plus<>());
  return total;
}

}  // namespace tribofem
