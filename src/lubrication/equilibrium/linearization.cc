// Stiffness and damping of a film, by perturbation.

#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/equilibrium/lands.h"

namespace tribofem {
namespace {

using GaussPoint = ElementSpace::GaussPoint;
using Shift = FilmTangent::Shift;

/// Eliminates the last coordinate, which feels no force, from K + i w C, to first order in the frequency w.
void condense_last(Coefficients& coefficients) {
  auto& k = coefficients.stiffness;
  auto& c = coefficients.damping;
  coefficients.lagging.clear();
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

/// Around the nodes: the force along each mode that a change of the film brings, with this shift of its rigid walls.
std::vector<Nodal> forces_of(const FilmSolver& solver, const FilmTangent& tangent, const SampledModes& modes,
                             const FilmWalls::Change& change, const Shift& shift) {
  const ElementSpace& space = solver.space();
  const bool touches = solver.film().can_touch();
  Shift moved = touches ? values_at_gauss_points(space, change.deflection) : Shift();
  for (std::size_t q = 0; q < shift.size() && touches; ++q) moved[q] += shift[q];
  const std::vector<double> contact = tangent.contact_pressures(std::move(moved));
  std::vector<Nodal> forces;
  for (std::size_t i = 0; i < modes.values.size(); ++i) {
    std::vector<double> weighted = contact;
    for (std::size_t q = 0; q < contact.size(); ++q) weighted[q] *= modes.values[i][q];
    Nodal& own = forces.emplace_back(touches ? space.around_nodes(weighted) : Nodal());
    own.resize(space.owned_nodes);
    for (int node = 0; node < space.owned_nodes; ++node) own[node] += change.pressure[node] * modes.volumes[i][node];
  }
  return forces;
}

/// The oil that a unit speed of the walls releases around the nodes, if they move along a mode and deflect.
Nodal released_by(const FilmSolver& solver, const FilmTangent& tangent, const SampledModes& modes,
                  std::optional<std::size_t> mode, const Nodal& deflection) {
  const ElementSpace& space = solver.space();
  const Nodal& voids = solver.cavitation.state().voids;
  Nodal released =
      deflection.empty() ? Nodal(space.node_count()) : tangent.volumes(values_at_gauss_points(space, deflection));
  const Nodal missing = mode ? tangent.missing_volumes(modes.values[*mode]) : Nodal();
  for (int node = 0; node < space.owned_nodes; ++node) {
    if (mode) released[node] += modes.volumes[*mode][node] - missing[node];
    released[node] *= voids.empty() ? -1 : voids[node] - 1;
  }
  return released;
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

StepDamping step_damping(FilmSolver& solver, const SampledModes& modes, double lag) {
  const ElementSpace& space = solver.space();
  const std::size_t count = modes.values.size();
  const FilmTangent tangent(solver);
  StepDamping damping{std::vector<double>(count * count), {}};
  for (std::size_t j = 0; j < count; ++j) {
    Shift shift = modes.values[j];
    for (double& value : shift) value *= lag;
    Nodal drive = tangent.drive(shift);
    const Nodal released = released_by(solver, tangent, modes, j, {});
    for (int node = 0; node < space.owned_nodes; ++node) drive[node] += released[node];
    const auto& change = damping.changes.emplace_back(solver.walls.respond(tangent, std::move(drive), shift));
    const std::vector<Nodal> forces = forces_of(solver, tangent, modes, change, shift);
    for (std::size_t i = 0; i < count; ++i)
      damping.matrix[i * count + j] = -std::accumulate(forces[i].begin(), forces[i].end(), 0.0);
  }
  sum_over(space.comm, damping.matrix);
  return damping;
}

std::vector<Coefficients> linearize_lands(FilmSolver& solver, const Lands& lands, std::size_t count, bool damping) {
  const ElementSpace& space = solver.space();
  const SampledModes modes(solver, lands, count);
  const FilmTangent tangent(solver);
  const std::vector zeros(count, std::vector<double>(count));
  std::vector<Coefficients> result(lands.shifts.size(), {zeros, zeros});
  const std::vector<Vec2> positions = result.size() > 1 ? space.node_positions() : std::vector<Vec2>();
  std::vector<std::size_t> land_of(space.node_count());
  std::transform(positions.begin(), positions.end(), land_of.begin(), lands.land_at);
  const auto set_column = [&](auto matrix, std::size_t j, const FilmWalls::Change& change, const Shift& shift) {
    const std::vector<Nodal> at_nodes = forces_of(solver, tangent, modes, change, shift);
    std::vector<double> forces(result.size() * count);
    for (int node = 0; node < space.owned_nodes; ++node)
      for (std::size_t i = 0; i < count; ++i) forces[land_of[node] * count + i] -= at_nodes[i][node];
    sum_over(space.comm, forces);
    for (Coefficients& land : result) (land.*matrix).resize(count, zeros[0]);
    for (std::size_t k = 0; k < forces.size(); ++k) (result[k / count].*matrix)[k % count][j] = forces[k];
  };

  const bool carries_voids = solver.cavitation.transport() != nullptr;
  const Nodal gaps = carries_voids ? space.around_nodes(solver.equation.thickness) : Nodal();
  for (std::size_t j = 0; j < count; ++j) {
    const FilmWalls::Change displaced = solver.walls.respond(tangent, tangent.drive(modes.values[j]), modes.values[j]);
    set_column(&Coefficients::stiffness, j, displaced, modes.values[j]);
    if (!damping) continue;

    // A velocity changes the stored oil, fill times h; a slow one takes the fill through the displaced states.
    Nodal released = released_by(solver, tangent, modes, j, displaced.deflection);
    for (int node = 0; node < space.owned_nodes && carries_voids; ++node)
      released[node] += gaps[node] * displaced.voids[node];
    if (solver.equation.density_varies) weigh_released(solver, displaced.pressure, released);
    const FilmWalls::Change moving = solver.walls.respond(tangent, std::move(released));
    set_column(&Coefficients::damping, j, moving, {});
    if (moving.deflection.empty()) continue;
    set_column(&Coefficients::lagging, j,
               solver.walls.respond(tangent, released_by(solver, tangent, modes, {}, moving.deflection)), {});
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
