#pragma once

#include "lubrication/thermal/oil_feeds.h"
#include "numerics/petsc/petsc.h"

namespace tribofem {

/// The energy equation of a solved film, on the film's own elements times its layers. With z the height over h, q a
/// layer's flow and w the flow through the layers:
///
///     rho c (q . grad T + w dT/dz) = d/dz (conductivity / h dT/dz) + heat,        dw/dz = -div q
///
/// All nodes are solved together, and oil has the inlet's temperature wherever it comes in, so it may flow backward.
/// The equations are in watts. What is left of one at a wall with a given temperature is the heat into that wall.
class EnergyEquation {
 public:
  EnergyEquation(const FilmSolver& solver, const WarmOil& oil, const Heating& heating, const Layers& layers,
                 const Grooves& grooves);

  /// At the own nodes: the heat that arises or is conducted there, less what the oil takes away.
  Layered residual(const Layered& rises, const std::vector<double>& inlet_rises) const;
  /// The same for a change of the temperatures, which adds no heat and leaves the inlets as they are.
  Layered change_of_residual(const Layered& change) const { return balance(change, {}); }
  /// Minus the derivative of the residual, in which the layers of a node are side by side. Rows of `held` layers are
  /// those of the identity.
  petsc::Matrix matrix(const std::vector<bool>& held) const;

  const OilFeeds& feeds() const { return feeds_; }
  double total_heat() const { return total_heat_; }

 private:
  using CellValues = ElementSpace::CellValues;

  void gather_at_nodes(const std::vector<LayerFlows>& points, int cell);
  void find_crossflow();
  Layered balance(const Layered& rises, const std::vector<double>& inlet_rises) const;
  /// From a temperature at a cell's Gauss points to the weak form of a layer's q . grad T there.
  void convect(int cell, int layer, CellValues& values) const;
  /// The same as a matrix, in watts per kelvin. `plane` is room to assemble it.
  petsc::Matrix along_layer(int layer, SpaceMatrix& plane) const;
  /// What a node's layers lose across the film, per kelvin in each.
  void across(int node, const InLayers<double>& rises, InLayers<double>& losses) const;

  const ElementSpace& space_;
  const Layers& layers_;
  double capacity_;  // rho c
  OilFeeds feeds_;
  std::vector<std::vector<Vec2>> flows_;  // of each layer at the Gauss points
  std::vector<double> fronts_;            // of each cell: from 0 to 1, how much of a cavity's edge it has
  // These three are integrals around the nodes.
  Layered heat_;
  Layered conductance_;
  Layered crossflow_;
  double total_heat_ = 0;
};

}  // namespace tribofem
