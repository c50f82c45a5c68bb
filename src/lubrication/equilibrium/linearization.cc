// Stiffness and damping of a film, by perturbation. The cavities keep their extent: at a rupture both the pressure and
// its gradient vanish, so moving it is of second order.

#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/equilibrium/lands.h"

namespace tribofem {
namespace {

using GaussPoint = ElementSpace::GaussPoint;
constexpr double relative_step = 1e-5;  // of a central difference: its error and its round-off are both near 1e-11

/// At the Gauss points: how the flow of a whole film changes with its thickness, at the same pressure.
std::vector<Vec2> flow_per_thickness(const FilmSolver& solver) {
  const ElementSpace& space = solver.space();
  const std::vector<PointValue> pressures = at_gauss_points(space, solver.pressure());
  std::vector<Vec2> slopes(pressures.size());
  const auto find = [&](std::size_t q, const GaussPoint& point) {
    const auto flow = [&](double change) {
      const LocalFlow local = solver.equation.flow_at(q, point.position, change);
      return local.carried - local.conductance * pressures[q].gradient;
    };
    const double step = relative_step * solver.equation.thickness[q];
    slopes[q] = 0.5 / step * (flow(step) - flow(-step));
  };
  space.foresee_gauss_points(find);
  space.for_gauss_points(find);
  return slopes;
}

/// Adds how much more void the runner carries when a mode opens the film.
void add_carried_voids(const FilmSolver& solver, std::vector<double> mode, Nodal& drive) {
  double largest = 0;
  for (std::size_t q = 0; q < mode.size(); ++q)
    largest = std::max(largest, std::abs(mode[q]) / solver.equation.thickness[q]);
  const double step = relative_step / max_over(solver.space().comm, largest);
  for (double& change : mode) change *= step;
  const Nodal& voids = solver.cavitation.state().voids;
  const Nodal before = solver.cavitation.transport()->apply(voids);
  const Nodal after = solver.cavitation.transport()->apply(voids, solver.equation.carried_flow(mode));
  for (int node = 0; node < solver.space().owned_nodes; ++node) drive[node] += (after[node] - before[node]) / step;
}

/// Eliminates the last coordinate, which feels no force, from K + i w C, to first order in the frequency w.
void condense_last(Coefficients& coefficients) {
  auto& [k, c] = coefficients;
  const std::size_t t = k.size() - 1;
  for (std::size_t i = 0; i < t; ++i) {
    for (std::size_t j = 0; j < t; ++j) {
      c[i][j] -= (c[i][t] * k[t][j] + k[i][t] * c[t][j] - k[i][t] * k[t][j] * c[t][t] / k[t][t]) / k[t][t];
      k[i][j] -= k[i][t] * k[t][j] / k[t][t];
    }
    k[i].pop_back();
    c[i].pop_back();
  }
  k.pop_back();
  c.pop_back();
}

/// What a displacement along a mode adds to the right side.
Nodal displacement_drive(const FilmSolver& solver, const std::vector<double>& mode, const std::vector<Vec2>& slopes) {
  Nodal drive = solver.space().weak_form([&](std::size_t q, const GaussPoint&) {
    return PointValue{0, mode[q] * slopes[q]};
  });
  if (solver.cavitation.transport() != nullptr) add_carried_voids(solver, mode, drive);
  return drive;
}

/// Turns the volume that a slow motion releases into mass, and takes away what the rising pressure compresses.
void weigh_released(const FilmSolver& solver, const Nodal& pressure_change, Nodal& released) {
  const ElementSpace& space = solver.space();
  const std::vector<Sloped> oil = solver.equation.densities();
  const std::vector<PointValue> changes = at_gauss_points(space, pressure_change);
  std::vector<double> densities(oil.size());
  std::vector<double> compressed(oil.size());
  for (std::size_t q = 0; q < oil.size(); ++q) {
    densities[q] = oil[q].value;
    compressed[q] = solver.equation.thickness[q] * oil[q].slope * changes[q].value;
  }
  const Nodal areas = space.around_nodes(std::vector<double>(oil.size(), 1.0));
  const Nodal masses = space.around_nodes(densities);
  const Nodal stored = space.around_nodes(compressed);
  for (int node = 0; node < space.owned_nodes; ++node)
    if (areas[node] != 0) released[node] = released[node] * masses[node] / areas[node] - stored[node];
}

}  // namespace

SampledModes::SampledModes(const FilmSolver& solver, const Lands& lands, std::size_t count) : values(count) {
  const ElementSpace& space = solver.space();
  space.for_gauss_points([&](std::size_t, const GaussPoint& point) {
    const Coordinates here = lands.modes(point.position);
    for (std::size_t j = 0; j < count; ++j) values[j].push_back(here.at(j));
  });
  for (std::size_t j = 0; j < count; ++j) {
    volumes.push_back(space.around_nodes(values[j]));
    solver.feeds.add_integrals([&](Vec2 at) { return lands.modes(at)[j]; }, volumes[j]);
  }
}

std::vector<double> step_damping(FilmSolver& solver, const SampledModes& modes, double lag) {
  const ElementSpace& space = solver.space();
  const std::size_t count = modes.values.size();
  const std::vector<Vec2> slopes = flow_per_thickness(solver);
  const auto& storage = solver.film().storage;
  const Nodal& voids = solver.cavitation.state().voids;
  std::vector<double> damping(count * count);
  for (std::size_t j = 0; j < count; ++j) {
    Nodal drive = displacement_drive(solver, modes.values[j], slopes);
    for (int node = 0; node < space.owned_nodes; ++node) {
      const double void_share = storage && !voids.empty() ? voids[node] : 0;
      drive[node] = lag * drive[node] - (1 - void_share) * modes.volumes[j][node];
    }
    const Nodal pressure = solver.respond(std::move(drive)).pressure;
    for (std::size_t i = 0; i < count; ++i)
      for (int node = 0; node < space.owned_nodes; ++node)
        damping[i * count + j] -= pressure[node] * modes.volumes[i][node];
  }
  sum_over(space.comm, damping);
  return damping;
}

std::vector<Coefficients> linearize_lands(FilmSolver& solver, const Lands& lands, std::size_t count, bool damping) {
  invariant(!lands.asperities, "only the film is linearized");
  const ElementSpace& space = solver.space();
  const SampledModes modes(solver, lands, count);
  const std::vector<Nodal>& volumes = modes.volumes;
  const std::vector zeros(count, std::vector<double>(count));
  std::vector<Coefficients> result(lands.shifts.size(), {zeros, zeros});
  const std::vector<Vec2> positions = result.size() > 1 ? space.node_positions() : std::vector<Vec2>();
  std::vector<std::size_t> land_of(space.node_count());
  std::transform(positions.begin(), positions.end(), land_of.begin(), lands.land_at);
  const auto set_column = [&](auto matrix, std::size_t j, const Nodal& pressure) {
    std::vector<double> forces(result.size() * count);
    for (int node = 0; node < space.owned_nodes; ++node)
      for (std::size_t i = 0; i < count; ++i) forces[land_of[node] * count + i] -= pressure[node] * volumes[i][node];
    sum_over(space.comm, forces);
    for (std::size_t k = 0; k < forces.size(); ++k) (result[k / count].*matrix)[k % count][j] = forces[k];
  };

  const bool carries_voids = solver.cavitation.transport() != nullptr;
  const std::vector<Vec2> slopes = flow_per_thickness(solver);
  const Nodal gaps = carries_voids ? space.around_nodes(solver.equation.thickness) : Nodal();

  for (std::size_t j = 0; j < count; ++j) {
    const CavitationSolver::State displaced = solver.respond(displacement_drive(solver, modes.values[j], slopes));
    set_column(&Coefficients::stiffness, j, displaced.pressure);
    if (!damping) continue;

    // A velocity changes the stored oil, fill times h; a slow one takes the fill through the displaced states.
    Nodal released = volumes[j];
    for (int node = 0; node < space.owned_nodes; ++node)
      released[node] = carries_voids ? gaps[node] * displaced.voids[node] -
                                           released[node] * (1 - solver.cavitation.state().voids[node])
                                     : -released[node];
    if (solver.equation.density_varies) weigh_released(solver, displaced.pressure, released);
    set_column(&Coefficients::damping, j, solver.respond(std::move(released)).pressure);
  }
  return result;
}

Coefficients linearize(FilmSolver& solver, const Lands& lands, std::size_t driven, std::size_t free) {
  invariant(lands.shifts.size() == 1, "the lands move together");
  Coefficients result = linearize_lands(solver, lands, driven + free)[0];
  while (result.stiffness.size() > driven) condense_last(result);
  return result;
}

}  // namespace tribofem
