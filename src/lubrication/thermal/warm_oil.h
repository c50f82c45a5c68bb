#pragma once

#include "fem/element_space.h"
#include "lubrication/lubricant/column.h"
#include "lubrication/reynolds/film.h"
#include "lubrication/thermal/layers.h"

namespace tribofem {

/// The flow through the layers at one point. The means of the first two are the film's flow and its heat per area.
struct LayerFlows {
  InLayers<Vec2> flow;
  InLayers<double> heat;
  InLayers<double> conductance;  ///< conductivity over thickness
};

/// Oil whose viscosity follows a field of temperature on one element space.
class WarmOil {
 public:
  /// `rises` are over the supply temperature. The space must outlive this.
  WarmOil(const Lubricant& oil, const ElementSpace& space, Layers layers, Layered rises);

  const Lubricant& lubricant() const { return oil_; }
  /// As a FlowLaw.
  LocalFlow flow_at(const FilmPlace& place, double thickness, Vec2 velocity) const;
  LayerFlows in_layers(const FilmPoint& at) const;

 private:
  struct Column {
    InLayers<double> fluidity;  ///< 1 / (mu + the eddies' viscosity)
    InLayers<double> eddies;    ///< their viscosity over mu
    LocalFlow flow;
  };

  /// The shapes of Couette's and of Poiseuille's flow across the film, each with a mean of 1.
  struct Profiles {
    InLayers<double> dragged;
    InLayers<double> driven;
  };

  Column column_at(const FilmPlace& place, double thickness, Vec2 velocity) const;
  Column volume_flow(const InLayers<double>& stored, const FilmPlace& place, double thickness, Vec2 velocity) const;
  Profiles profiles_of(const Column& column) const;
  double fluidity_at(double temperature) const { return 1 / std::min(oil_.heating->viscosity_at(temperature), 1e9); }
  double temperature_at(double rise) const;
  double stored_at(double rise) const;

  Lubricant oil_;
  const ElementSpace& space_;
  Layers layers_;
  Layered rises_;
  // Layer after layer for each Gauss point: the fluidity or, if a law needs it, the temperature.
  std::vector<double> stored_;
};

}  // namespace tribofem
