#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/pads/pad_edges.h"
#include "lubrication/refinement/refinement.h"
#include "lubrication/thermal/heat_balance.h"
#include "lubrication/thermal/temperature_field.h"
#include "lubrication/walls/bearing_walls.h"

namespace tribofem {

/// What a kind of bearing gives to be solved. `losses` and `own_figures` read a film in equilibrium into the bearing's
/// results.
struct Bearing {
  const FilmDomain& domain;
  Equilibrium& equilibrium;
  const Lubricant& lubricant;
  const Accuracy& accuracy;
  std::function<Losses(const FilmSolver&)> losses;  ///< it also sets the state's load
  Measure own_figures;
  std::function<HeatPaths()> heat_paths;  ///< for a temperature field
  Grooves grooves = {};
  /// Of grooves that end inside the bearing, their pressure. The flow of the `losses` is then all that they can take.
  std::optional<double> closed_grooves = {};
  WallSetting walls = {};
};

void add_flows(const PadFlows& flows, Figures& figures);

/// Refines the mesh around the coupled iteration of the position, the heat, the supply and the walls, and completes the
/// state.
void solve_bearing(MPI_Comm comm, const Bearing& bearing, FilmState& state, const Progress& progress);

}  // namespace tribofem
