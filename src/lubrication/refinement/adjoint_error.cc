#include "lubrication/refinement/adjoint_error.h"

#include <algorithm>

#include "core/parallel.h"
#include "fem/transfer.h"

namespace tribofem {

namespace {

std::vector<double> errors_near_peak(const FilmSolver& film, const Nodal& error) {
  const ElementSpace& space = film.space();
  const Nodal& pressure = film.pressure();
  const double peak = largest_of(space.comm, pressure);
  std::vector<double> errors(space.cell_count());
  for (std::size_t place = 0; place < space.cell_nodes.size() && peak > 0; ++place) {
    const int node = space.cell_nodes[place];
    double& largest = errors[place / space.nodes_per_cell()];
    if (pressure[node] + 4 * std::abs(error[node]) > 0.9 * peak)
      largest = std::max(largest, std::abs(error[node]) / peak);
  }
  return errors;
}

}  // namespace

FilmErrors compare_degrees(FilmSolver& low, FilmSolver& high) {
  const ElementSpace& space = high.space();
  const auto difference = [&](const Nodal& lower, const Nodal& higher) {
    Nodal result = change_degree(low.space(), lower, space);
    for (std::size_t node = 0; node < result.size(); ++node) result[node] -= higher[node];
    return result;
  };
  const Nodal pressure_error = difference(low.pressure(), high.pressure());
  const Nodal low_adjoint = load_adjoint(low);
  const Nodal adjoint_error = difference(low_adjoint, load_adjoint(high));

  // A parallel film has no load: the shear gives a scale above its round-off.
  const PlaneFunction& contact = high.film().contact_pressure;
  const auto [load] = high.integrate([&](const FilmPoint& at) {
    return std::array{std::abs(at.pressure) + (contact ? contact(at.position) : 0) + 1e-3 * norm(at.shear_stress())};
  });
  const auto contact_load = [&](const ElementSpace& on, int cell) {
    double sum = 0;
    for (int q = 0; q < on.nodes_per_cell() && contact; ++q) {
      const auto& point = on.gauss_points(cell)[q];
      sum += point.weight * contact(point.position);
    }
    return sum;
  };
  std::vector<double> errors(space.cell_count());
  for (int cell = 0; cell < space.cell_count() && load > 0; ++cell) {
    const double of_film = std::sqrt(high.equation.conduction.energy(cell, pressure_error) *
                                     high.equation.conduction.energy(cell, adjoint_error));
    errors[cell] = (of_film + std::abs(contact_load(space, cell) - contact_load(low.space(), cell))) / load;
  }
  return {errors, errors_near_peak(high, pressure_error)};
}

}  // namespace tribofem
