#pragma once

#include "fem/element_space.h"
#include "lubrication/reynolds/film.h"
#include "lubrication/thermal/layers.h"

namespace tribofem {

template <class Value>
using InLayers = std::array<Value, Layers::most>;

/// The flow through the layers at one point. The means of the first two are the film's flow and its heat per area.
struct LayerFlows {
  InLayers<Vec2> flow;
  InLayers<double> heat;
  InLayers<double> conductance;  ///< conductivity over thickness
};

/// Oil whose viscosity follows a field of temperature on one element space. With z the height in the film over h and
/// f = 1 / mu, the shear stress is linear in z, and Dowson's generalized Reynolds equation has
///
///     center = mean(z f) / mean(f),    carried = center h U,    drag = U / (h mean(f)),
///     conductance = h^3 mean((z - center)^2 f)
class WarmOil {
 public:
  /// `rises` are over the supply temperature. The space must outlive this.
  WarmOil(const Lubricant& oil, const ElementSpace& space, Layers layers, Layered rises);

  /// As a FlowLaw.
  LocalFlow flow_at(const FilmPlace& place, double thickness, Vec2 velocity) const;
  LayerFlows in_layers(const FilmPoint& at) const;

 private:
  struct Column {
    InLayers<double> fluidity;  ///< 1 / (mu + the eddies' viscosity)
    InLayers<double> eddies;    ///< their viscosity over mu
    LocalFlow flow;
  };

  Column column_at(const FilmPlace& place, double thickness, Vec2 velocity) const;
  double fluidity_at(double rise) const;

  Lubricant oil_;
  const ElementSpace& space_;
  Layers layers_;
  Layered rises_;
  std::vector<double> fluidities_;  // layer after layer for each Gauss point
};

}  // namespace tribofem
