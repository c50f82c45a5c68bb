// Stiffness and damping of a film, by perturbation.

#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"
#include "lubrication/equilibrium/lands.h"
#include "numerics/resolvent.h"

namespace tribofem {
namespace {

using GaussPoint = ElementSpace::GaussPoint;
using Shift = FilmTangent::Shift;

/// Eliminates the last coordinate, which feels no force, from K + i w C, to first order in the frequency w.
void condense_last(Coefficients& coefficients) {
  auto& k = coefficients.stiffness;
  auto& c = coefficients.damping;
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
  if (mode) solver.feeds.add_excess([&](Vec2 at) { return modes.anywhere(at)[*mode]; }, released);
  const Nodal missing = mode ? tangent.missing_volumes(modes.values[*mode]) : Nodal();
  for (int node = 0; node < space.owned_nodes; ++node) {
    if (mode) released[node] += modes.volumes[*mode][node] - missing[node];
    released[node] *= voids.empty() ? -1 : voids[node] - 1;
  }
  return released;
}

/// The small motions of a solved film.
class Perturbation {
 public:
  using Change = FilmWalls::Change;

  Perturbation(FilmSolver& solver, const Lands& lands, std::size_t count)
      : modes(solver, lands, count), solver_(solver), lands_(lands.shifts.size()), land_of_(space_.node_count()) {
    const std::vector<Vec2> positions = lands_ > 1 ? space_.node_positions() : std::vector<Vec2>();
    std::transform(positions.begin(), positions.end(), land_of_.begin(), lands.land_at);
  }

  Change displaced(std::size_t mode) const {
    return solver_.walls.respond(tangent_, tangent_.drive(modes.values[mode]), modes.values[mode]);
  }

  /// What it takes to go slowly through a change, at a unit speed along the mode that it is of, if any: the film must
  /// make up for the oil that the wider gap, the fuller cavities and the higher pressure store.
  Change moving(const Change& change, std::optional<std::size_t> mode = {}) const {
    Nodal released = released_by(solver_, tangent_, modes, mode, change.deflection);
    const Nodal gaps = change.voids.empty() ? Nodal() : space_.around_nodes(solver_.equation.thickness);
    const Nodal compressed = change.pressure.empty() ? Nodal() : tangent_.compressed(change.pressure);
    for (int node = 0; node < space_.owned_nodes; ++node)
      released[node] +=
          (gaps.empty() ? 0 : gaps[node] * change.voids[node]) - (compressed.empty() ? 0 : compressed[node]);
    return solver_.walls.respond(tangent_, std::move(released));
  }

  /// Minus the forces of a change, along each mode of each land in turn.
  std::vector<double> reactions(const Change& change, const Shift& shift = {}) const {
    const std::vector<Nodal> at_nodes = forces_of(solver_, tangent_, modes, change, shift);
    std::vector<double> sums(lands_ * at_nodes.size());
    for (int node = 0; node < space_.owned_nodes; ++node)
      for (std::size_t i = 0; i < at_nodes.size(); ++i) sums[land_of_[node] * at_nodes.size() + i] -= at_nodes[i][node];
    sum_over(space_.comm, sums);
    return sums;
  }

  /// In a vibration with the exponent s, the change per speed is x = slow + s moving(x). The last entries of the
  /// solution are its reactions.
  Resolvent vibration(const Change& slow) const {
    const auto packed = [this](const Change& change, double sign) {
      std::vector<double> all;
      for (const std::vector<double>& part : {change.pressure, change.deflection, reactions(change)})
        for (const double value : part) all.push_back(sign * value);
      return all;
    };
    const auto product = [this, packed, deflects = !slow.deflection.empty()](const std::vector<double>& all) {
      const auto middle = all.begin() + space_.node_count();
      return packed(moving({{{all.begin(), middle}, {}}, {middle, middle + (deflects ? space_.node_count() : 0)}}), -1);
    };
    Nodal weights = space_.around_nodes(solver_.equation.thickness);
    weights.resize(space_.owned_nodes);
    for (double& weight : weights) weight = std::abs(weight);
    return {space_.comm, product, packed(slow, 1), std::move(weights)};
  }

  const SampledModes modes;

 private:
  FilmSolver& solver_;
  const ElementSpace& space_ = solver_.space();
  const FilmTangent tangent_{solver_};
  std::size_t lands_;
  std::vector<std::size_t> land_of_;
};

/// It keeps the perturbation, which the vibrations refer to.
void add_impedances(const std::shared_ptr<Perturbation>& film, std::vector<Resolvent> along_modes,
                    std::vector<Coefficients>& lands) {
  const auto vibrations = std::make_shared<std::vector<Resolvent>>(std::move(along_modes));
  for (std::size_t land = 0; land < lands.size(); ++land)
    lands[land].impedance = [film, vibrations, land, all = lands.size(), stiffness = lands[land].stiffness](double w) {
      const std::size_t count = stiffness.size();
      const std::complex<double> s(0, w);
      std::vector matrix(count, std::vector<std::complex<double>>(count));
      for (std::size_t j = 0; j < count; ++j) {
        const auto damping = (*vibrations)[j].last_entries(s, all * count);
        for (std::size_t i = 0; i < count; ++i) matrix[i][j] = stiffness[i][j] + s * damping[land * count + i];
      }
      return matrix;
    };
}

}  // namespace

SampledModes::SampledModes(const FilmSolver& solver, const Lands& lands, std::size_t count)
    : values(count), anywhere(lands.modes) {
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
  const auto film = std::make_shared<Perturbation>(solver, lands, count);
  const std::vector zeros(count, std::vector<double>(count));
  std::vector<Coefficients> result(lands.shifts.size(), {zeros, zeros});
  const auto set_column = [&](auto matrix, std::size_t j, const std::vector<double>& reactions) {
    for (Coefficients& land : result) (land.*matrix).resize(count, zeros[0]);
    for (std::size_t k = 0; k < reactions.size(); ++k) (result[k / count].*matrix)[k % count][j] = reactions[k];
  };
  std::vector<Resolvent> vibrations;
  for (std::size_t j = 0; j < count; ++j) {
    const FilmWalls::Change displaced = film->displaced(j);
    set_column(&Coefficients::stiffness, j, film->reactions(displaced, film->modes.values[j]));
    if (!damping) continue;
    const FilmWalls::Change moving = film->moving(displaced, j);
    set_column(&Coefficients::damping, j, film->reactions(moving));
    if (solver.film().gas)
      vibrations.push_back(film->vibration(moving));
    else if (!moving.deflection.empty())
      set_column(&Coefficients::lagging, j, film->reactions(film->moving({{}, moving.deflection})));
  }
  if (!vibrations.empty()) add_impedances(film, std::move(vibrations), result);
  return result;
}

Lift linearize(FilmSolver& solver, const Lands& lands, std::size_t free, double frequency) {
  invariant(lands.shifts.size() == 1, "the lands move together");
  Coefficients slow = linearize_lands(solver, lands, 1 + free)[0];
  while (slow.stiffness.size() > 1) condense_last(slow);
  Lift lift{slow.stiffness[0][0], slow.damping[0][0], slow.stiffness[0][0], slow.damping[0][0]};
  if (!slow.impedance || frequency == 0) return lift;
  auto z = slow.impedance(frequency);
  for (std::size_t t = free; t > 0; --t)
    for (std::size_t i = 0; i < t; ++i)
      for (std::size_t j = 0; j < t; ++j) z[i][j] -= z[i][t] * z[t][j] / z[t][t];
  lift.stiffness = z[0][0].real();
  lift.damping = z[0][0].imag() / frequency;
  return lift;
}

}  // namespace tribofem
