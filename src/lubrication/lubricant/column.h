#pragma once

#include <array>

#include "lubrication/lubricant/flow_law.h"
#include "lubrication/thermal/layers.h"

namespace tribofem {

template <class Value>
using InLayers = std::array<Value, Layers::most>;

/// Of the fluidity f = 1 / mu over the height z, which runs from 0 to 1 across the film. The shear stress is linear in
/// z, so these are all that Dowson's generalized Reynolds equation needs.
struct Moments {
  double mean = 0;
  double center = 0;  ///< mean(z f) / mean(f)
  double spread = 0;  ///< mean((z - center)^2 f)

  LocalFlow flow(double h, Vec2 velocity) const {
    return {{cube(h) * spread, cube(h) * spread}, center * h * velocity, 1 / (h * mean) * velocity, center};
  }
};

Moments moments_of(const Layers& layers, const InLayers<double>& fluidities);

/// In each layer, at the place's pressure and under the shear that its gradient and the runner make. NaN if the law has
/// no value there, or no flow fits it.
InLayers<double> fluidities_at(const Rheology& oil, const Layers& layers, const InLayers<double>& temperatures,
                               const FilmPlace& place, double h, Vec2 velocity);

/// The laminar flow of such an oil where it has one temperature across the film.
LocalFlow flow_at_temperature(const Rheology& oil, double temperature, const FilmPlace& place, double h, Vec2 velocity);

}  // namespace tribofem
