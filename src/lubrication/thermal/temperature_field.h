#pragma once

#include "lubrication/equilibrium/equilibrium.h"
#include "lubrication/refinement/refinement.h"
#include "lubrication/thermal/heat_step.h"
#include "lubrication/walls/wall_temperatures.h"

namespace tribofem {

/// What a temperature field needs to know of a bearing, beside its film and its grooves.
struct HeatPaths {
  PadFace face;
  /// Takes a place along and across the sliding into the film's plane.
  std::function<Vec2(Vec2)> on_film = [](Vec2 place) { return place; };
};

/// Finds the temperatures and the film that give each other, and keeps them as the start on the next mesh.
///
/// A higher degree or a finer mesh also gets more layers and a finer pad, so the film's estimates cover them.
class TemperatureField {
 public:
  TemperatureField(const Lubricant& oil, const Grooves& grooves, HeatPaths paths, Equilibrium& equilibrium,
                   const Accuracy& accuracy);

  /// Settles the `others`, the first of which is the equilibrium, together with the temperatures. Throws bad input,
  /// caused by "heat", on a thermal runaway, or by "oil flow" if none flows; and "not converged" if the iteration
  /// fails.
  void settle(FilmSolver& solver, const std::vector<Block*>& others);

  /// For each cell: the square of the temperature's highest Legendre modes, times the area.
  std::vector<double> roughness(const ElementSpace& space) const;

  /// Of the present state, on the mesh that is being settled.
  WallTemperatures of_walls(const ElementSpace& space) const;

  /// For the next solves.
  void add_layers(int count) { fewest_layers_ += count; }

  /// Puts the last temperatures into the state, and adds their figures.
  void measure(const FilmSolver& solver, FilmState& state, Figures& figures) const;
  /// Of the last solve, with the flows of all layers.
  const OilCircuit& circuit() const { return *circuit_; }
  /// For the last mesh, whose peak has this relative error.
  void refuse_runaway(double error) const;
  /// Only if the peak is beyond the limit by more than that error, so that no finer mesh is worth its time.
  void refuse_sure_runaway(double error) const;

 private:
  class Temperatures;

  void choose_layers(const FilmSolver& solver);
  int fineness_of(const ElementSpace& space);

  Layered recalled(const ElementSpace& space, const Layers& layers) const;
  void iterate(FilmSolver& solver, std::vector<Block*> blocks, double tolerance);
  void read_heats(const EnergyEquation& equation, const HeatStep& step);
  void read_sensors(const ElementSpace& space, FilmState& state, Figures& figures) const;
  Error runaway() const;
  Error unsettled(const ElementSpace& space, const std::string& why) const;
  double peak_rise(const ElementSpace& space) const;

  const Lubricant& oil_;
  const Heating& heating_;
  const Grooves& grooves_;
  HeatPaths paths_;
  Equilibrium& equilibrium_;
  double tolerance_;

  int fewest_layers_ = 1;
  double crowding_ = 0;
  double first_cells_ = 0;
  Layers layers_{1};
  Layered rises_;
  Layered samples_;  // sketches of the last rises
  FilmHeat heat_;
  std::shared_ptr<const MetalTemperatures> metal_;
  std::optional<OilCircuit> circuit_;
};

}  // namespace tribofem
