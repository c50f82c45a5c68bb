#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "lubrication/feeds/feed.h"
#include "lubrication/lubricant/flow_law.h"
#include "lubrication/lubricant/lubricant.h"
#include "lubrication/walls.h"

namespace tribofem {

/// The motion of the sliding surface: a translation, and a spin about the origin.
struct Runner {
  Vec2 velocity;
  double spin = 0;

  Vec2 at(Vec2 point) const { return velocity + spin * Vec2{-point.y, point.x}; }
};

/// The data of the Reynolds equation, div(conductance grad p) = div(fill carried) + d(density h)/dt, in SI.
struct Film {
  PlaneFunction thickness;  ///< between rigid walls or, if they are rough, between their mean planes
  Runner runner;
  FlowLaw flow;

  /// For each boundary part of the mesh, its pressure, or nothing if it is sealed.
  std::vector<std::optional<double>> edge_pressures;

  Cavitation cavitation = Cavitation::none;
  double cavitation_pressure = 0;

  /// dh/dt; none means a steady film.
  PlaneFunction squeeze = {};

  /// Those two at the Gauss points, from a caller that has a quicker way to them than the functions.
  struct Samples {
    std::vector<double> thickness;
    std::vector<double> squeeze;
  };
  std::optional<Samples> samples = {};

  std::shared_ptr<const RoughGap> roughness = {};
  /// The directions of its x and y, at a point.
  std::function<std::array<Vec2, 2>(Vec2)> lay = [](Vec2) { return std::array<Vec2, 2>{{{1, 0}, {0, 1}}}; };

  /// Over a step in time, mass-conserving cavities store oil: d(void volume)/dt = (void volume - anchor) / lag is taken
  /// from dh/dt.
  struct Storage {
    double lag;
    std::vector<double> anchors;  ///< around each own node
  };
  std::optional<Storage> storage = {};

  /// Over a step in time, a compressible oil has d(density)/dt = (density - anchor) / lag.
  struct Compression {
    double lag;
    std::vector<double> anchors;  ///< at the Gauss points
  };
  std::optional<Compression> compression = {};

  /// Recesses, whose edges have the pressures that the solve finds.
  std::vector<Feed> feeds = {};

  /// Of a starved film: the gap that the runner's oil would fill, where it enters over an ambient edge. What the film
  /// does not take of it spills. With none, those edges are flooded.
  PlaneFunction inlet_layer = {};
  std::optional<Gas> gas = {};
  /// A porous face, with its flow per area and per difference of pressure.
  struct Porous {
    double conductance;
    double supply_pressure;
  };
  std::optional<Porous> porous = {};
  /// Whether both walls move with the runner, as they do in the frame of a whirling journal. They then shear nothing.
  bool both_walls_move = false;

  /// All but its thickness, its runner, its flow law and its feeds. It calls check_gas_and_pores().
  static Film of(const Lubricant& oil, const Walls& walls, std::vector<std::optional<double>> edge_pressures);

  /// Per area, where the film has this pressure.
  double porous_inflow(double pressure) const {
    if (!porous) return 0;
    return porous->conductance *
           (gas ? gas->head(porous->supply_pressure, pressure) : porous->supply_pressure - pressure);
  }

  /// What the oil fills, and what asperities carry beside it.
  double gap(double separation) const { return roughness && roughness->gap ? roughness->gap(separation) : separation; }
  bool can_touch() const { return roughness && roughness->contact_pressure; }
  double contact_pressure(double separation) const { return can_touch() ? roughness->contact_pressure(separation) : 0; }
  /// Of the gap, by the separation.
  double gap_slope(double separation) const;

  /// The flow between these walls, from that between smooth ones.
  LocalFlow roughened(const LocalFlow& smooth, Vec2 position, double gap, Vec2 velocity) const;
  LocalFlow flow_at(const FilmPlace& place, double gap, Vec2 velocity) const {
    if (both_walls_move) {
      LocalFlow local = flow(place, gap, {});
      local.carried = local.density * gap * velocity;
      return local;
    }
    if (!roughness) return flow(place, gap, velocity);
    return roughened(flow(place, gap, velocity), place.position, gap, velocity);
  }

  /// The index of the feed that has this boundary part in its rim, if any.
  std::optional<std::size_t> feed_at(int part) const {
    for (std::size_t k = 0; k < feeds.size(); ++k)
      if (std::find(feeds[k].parts.begin(), feeds[k].parts.end(), part) != feeds[k].parts.end()) return k;
    return std::nullopt;
  }
};

/// The state of a solved film at one point.
struct FilmPoint : FilmPlace {
  double thickness;

  double fill;  ///< the share of the gap that is oil; below 1 only in a mass-conserving cavity
  Vec2 velocity;
  const Film* film;
  double contact_pressure = 0;  ///< of asperities

  LocalFlow local_flow() const { return film->flow_at(*this, thickness, velocity); }

  /// Volume per time and width.
  Vec2 flow() const {
    const LocalFlow local = local_flow();
    return fill * local.carried - local.conductance * pressure_gradient;
  }

  /// With which the runner drags the oil.
  Vec2 shear_stress() const { return shear_stress(local_flow()); }
  Vec2 shear_stress(const LocalFlow& local) const {
    const Vec2 smooth = fill * local.drag + local.center * thickness * pressure_gradient;
    const double of_roughness = dot(local.diverted, pressure_gradient);
    return of_roughness == 0 ? smooth : smooth + of_roughness / norm(velocity) * velocity;
  }

  /// The friction of the asperities, per area. At rest, it is what it takes to start.
  double rubbing_stress() const {
    return contact_pressure == 0 ? 0 : film->roughness->friction_coefficient * contact_pressure;
  }
};

/// Throws bad input, caused by "gas" or "porous", for effects that do not go with those.
void check_gas_and_pores(const Lubricant& oil, const Walls& walls);

}  // namespace tribofem
