#include "lubrication/reynolds/film.h"

#include "core/errors.h"

namespace tribofem {

void check_gas_and_pores(const Lubricant& oil, const Walls& walls) {
  if (oil.gas) {
    if (!(oil.gas->ambient_pressure > 0)) throw bad_input("a gas needs an ambient pressure above 0.", "gas");
    if (oil.heating || oil.rheology || oil.density_law || oil.flow != Flow::laminar || oil.supply.sets_mixing())
      throw bad_input("a gas has one temperature, one viscosity and a laminar flow, and it never runs short.", "gas");
    if (oil.cavitation != Cavitation::none && !(oil.cavitation == Cavitation::reynolds && walls.liner))
      throw bad_input("a gas does not cavitate. Only a foil on a liner lifts off, by Reynolds's model.", "cavitation");
  }
  if (walls.porous && (oil.heating || oil.supply.sets_mixing() || walls.pad))
    throw bad_input("a porous face goes with no model of heat, no given flow to grooves, and no pad that bends.",
                    "porous");
}

Film Film::of(const Lubricant& oil, const Walls& walls, std::vector<std::optional<double>> edge_pressures) {
  check_gas_and_pores(oil, walls);
  Film film{{}, {}, {}, std::move(edge_pressures), oil.cavitation, oil.cavitation_pressure};
  film.roughness = walls.roughness;
  film.gas = oil.gas;
  if (const auto& face = walls.porous)  // Darcy's law
    film.porous = {face->permeability / (oil.viscosity * face->thickness), face->supply_pressure};
  return film;
}

double Film::gap_slope(double separation) const {
  if (!roughness || !roughness->gap) return 1;
  const double step = 1e-4 * roughness->roughness;
  return (gap(separation + step) - gap(separation - step)) / (2 * step);
}

LocalFlow Film::roughened(const LocalFlow& smooth, Vec2 position, double gap, Vec2 velocity) const {
  if (!roughness || !roughness->flow_factors) return smooth;
  const FlowFactors factors = roughness->flow_factors(gap);
  const auto [x, y] = lay(position);
  const double along = dot(x, smooth.conductance * x);
  const double across = dot(y, smooth.conductance * y);
  const Tensor2 own{along * factors.conductance.xx, across * factors.conductance.yy,
                    std::sqrt(along * across) * factors.conductance.xy};
  const Vec2 first{x.x, y.x};  // the film's own axes, in those of the roughness
  const Vec2 second{x.y, y.y};

  LocalFlow rough = smooth;
  rough.conductance = {dot(first, own * first), dot(second, own * second), dot(first, own * second)};
  const Vec2 added = dot(smooth.carried, x) * ((factors.carried.x - 1) * x + factors.carried.y * y);
  rough.carried = smooth.carried + added;
  rough.drag = factors.drag * smooth.drag;
  if (norm(velocity) > 0) rough.diverted = 1 / (smooth.density * norm(velocity)) * added;
  return rough;
}

}  // namespace tribofem
