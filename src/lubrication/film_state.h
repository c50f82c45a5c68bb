#pragma once

#include <memory>

#include "core/field_piece.h"
#include "core/plane.h"
#include "lubrication/accuracy.h"
#include "lubrication/recess.h"
#include "lubrication/walls.h"

namespace tribofem {

class FilmSolver;

/// A solved film at one point. Outside the film, all but a recess's pressure and a rigid wall's thickness are NaN.
struct FilmSample {
  double thickness;
  double pressure;
  double fill;        ///< the share of the gap that is oil
  Vec2 flow;          ///< volume per time and width
  Vec2 shear_stress;  ///< on the runner
};

/// What a temperature field gives for the whole bearing. Its three heats add up to that of friction.
struct FilmHeat {
  double peak_temperature = 0;
  double inlet_temperature = 0;  ///< the highest
  double oil_heat = 0;
  /// These are of a field that varies across the film.
  double peak_pad_temperature = 0;
  double runner_temperature = 0;
  double runner_heat = 0;
  double pad_heat = 0;
};

/// The oil that passes through a whole bearing: flow * density * specific heat * (drain - supply temperature) = heat.
struct OilBalance {
  double flow = 0;  ///< what the grooves are given or else need, and what recesses and fed edges take
  double heat = 0;
  std::optional<double> drain_temperature = {};  ///< none without a model of heat, or if no oil passes
  /// What the model of heat cools with. It is above the flow if a closed groove, which lets no oil out, is told to.
  double fresh_flow = 0;

  std::optional<double> least_flow = {};  ///< of a directed supply that starves no pad
  int starved_pads = 0;
  bool was_short = false;  ///< whether full inlets lacked oil, so that the film was solved as a mass-conserving one
};

/// What the results of all bearings have in common, in SI.
struct FilmState {
  double load = 0;
  double power_loss = 0;
  double minimum_film = 0;
  double maximum_film = 0;
  double peak_pressure = 0;
  double lowest_pressure = 0;
  double cavitated_fraction = 0;  ///< of the area
  double viscosity = 0;
  std::optional<double> temperature;  ///< the effective one, from the heat balance; or the mean of a field

  Resolution resolution;  ///< the main result is the minimum film where the load is given, else the load
  std::shared_ptr<const FilmSolver> film;

  std::optional<FilmHeat> heat;
  /// With `heat`, at the film's nodes: the mean across the film, and that of the pad's face if the two differ.
  std::vector<Field> temperatures;

  std::vector<RecessState> recesses = {};  ///< of one pad, in a thrust bearing
  double pump_power = 0;                   ///< for all of them, and for the grooves
  OilBalance oil = {};
  std::vector<double> sensor_temperatures = {};
  WallState walls = {};
  std::vector<double> wear = {};  ///< its depth at the film's nodes, if there is any
  /// Whether the film gives energy to a slow vibration along a straight line, so that a heavy enough mass hammers.
  bool has_negative_damping = false;

  /// All ranks call it with the same points, and get all values.
  std::vector<FilmSample> sample(const std::vector<Vec2>& points) const;
  /// Pressure, film thickness, flow and shear stress on the rank's cells, in the plane; fill fraction, asperity
  /// pressure, deflection, wear and temperatures too, where the film has them.
  FieldPiece fields(int intervals_across = 160) const;
};

}  // namespace tribofem
