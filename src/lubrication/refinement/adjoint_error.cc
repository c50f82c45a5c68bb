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

Nodal difference(const FilmSolver& low, const Nodal& lower, const FilmSolver& high, const Nodal& higher) {
  Nodal result = change_degree(low.space(), lower, high.space());
  for (std::size_t node = 0; node < result.size(); ++node) result[node] -= higher[node];
  return result;
}

/// Each cell's |e| |z|.
std::vector<double> weighted_errors(FilmSolver& low, FilmSolver& high, const Nodal& pressure_error,
                                    Nodal (*adjoint)(FilmSolver&)) {
  const Nodal low_adjoint = adjoint(low);
  const Nodal adjoint_error = difference(low, low_adjoint, high, adjoint(high));
  const DiffusionOperator& conduction = high.equation.conduction;
  std::vector<double> errors(high.space().cell_count());
  for (int cell = 0; cell < high.space().cell_count(); ++cell)
    errors[cell] = std::sqrt(conduction.energy(cell, pressure_error) * conduction.energy(cell, adjoint_error));
  return errors;
}

/// How much of the oil that is fed in at a point leaves where the film is fed or the runner crosses its edge.
Nodal flow_adjoint(FilmSolver& solver) {
  const ReynoldsEquation& equation = solver.equation;
  Nodal adjoint(solver.space().node_count());
  for (std::size_t node = 0; node < adjoint.size(); ++node)
    adjoint[node] = equation.crossed[node] != 0 || equation.edge_pressures[node] > 0 ? 1 : 0;
  solver.space().distribute(adjoint);
  Nodal outflow;
  equation.conduction.apply(adjoint, outflow);
  const Nodal response = solver.cavitation.respond_transposed(std::move(outflow));
  for (std::size_t node = 0; node < adjoint.size(); ++node) adjoint[node] -= response[node];
  return adjoint;
}

}  // namespace

std::vector<double> side_flow_errors(FilmSolver& low, FilmSolver& high) {
  return weighted_errors(low, high, difference(low, low.pressure(), high, high.pressure()), flow_adjoint);
}

std::vector<double> gap_errors(const FilmSolver& low, const FilmSolver& high) {
  const ElementSpace& space = high.space();
  const std::vector<double> changes =
      values_at_gauss_points(space, difference(low, low.equation.displacement, high, high.equation.displacement));
  const std::vector<double>& gaps = high.equation.thickness;
  const double least = smallest_of(space.comm, gaps);
  std::vector<double> errors(space.cell_count());
  for (std::size_t q = 0; q < changes.size(); ++q) {
    double& largest = errors[q / space.nodes_per_cell()];
    const double slope = high.film().gap_slope(high.equation.separations[q]);
    largest = std::max(largest, slope * std::abs(changes[q]) / gaps[q] * cube(least / gaps[q]));
  }
  return errors;
}

FilmErrors compare_degrees(FilmSolver& low, FilmSolver& high) {
  const ElementSpace& space = high.space();
  const Nodal pressure_error = difference(low, low.pressure(), high, high.pressure());
  std::vector<double> errors = weighted_errors(low, high, pressure_error, load_adjoint);

  // A parallel film has no load: the shear gives a scale above its round-off.
  const auto [load] = high.integrate([&](const FilmPoint& at) {
    return std::array{std::abs(at.pressure) + at.contact_pressure + 1e-3 * norm(at.shear_stress())};
  });
  const auto contact_load = [&](const FilmSolver& film, int cell) {
    const std::vector<double>& pressures = film.equation.contact_pressures;
    const int count = film.space().nodes_per_cell();
    double sum = 0;
    for (int q = 0; q < count && !pressures.empty(); ++q)
      sum += film.space().gauss_points(cell)[q].weight * pressures[static_cast<std::size_t>(cell) * count + q];
    return sum;
  };
  for (int cell = 0; cell < space.cell_count(); ++cell)
    errors[cell] = load > 0 ? (errors[cell] + std::abs(contact_load(high, cell) - contact_load(low, cell))) / load : 0;
  return {errors, errors_near_peak(high, pressure_error)};
}

}  // namespace tribofem
