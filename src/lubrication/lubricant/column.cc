#include "lubrication/lubricant/column.h"

#include <algorithm>
#include <cmath>

namespace tribofem {
namespace {

/// The rate of shear in one layer, and the oil's response to a change of the stress there.
struct Shear {
  Vec2 rate;
  double viscosity = 0;
  Tensor2 compliance = {};  ///< d(rate) / d(stress)
};

/// Across the direction of shear the oil yields by 1 / mu. Along it, it yields by 1 / (n mu), where the stress rises
/// with the power n of the rate.
Tensor2 compliance_of(const Shear& shear, double power) {
  const double size = norm(shear.rate);
  const Vec2 along = size > 0 ? 1 / size * shear.rate : Vec2{};
  const double extra = 1 / std::max(power, 1e-3) - 1;
  return {(1 + extra * along.x * along.x) / shear.viscosity, (1 + extra * along.y * along.y) / shear.viscosity,
          extra * along.x * along.y / shear.viscosity};
}

/// One linearized step toward rates that add up to the runner's speed, under a stress that is linear in the height.
/// Returns the largest change of a rate over the largest rate.
double improve(InLayers<Shear>& shears, const Layers& layers, Vec2 stress_across, Vec2 mean_rate) {
  InLayers<Vec2> offsets;  // of each rate, if the runner's stress were zero
  Tensor2 sum{};
  Vec2 lack = mean_rate;
  for (int k = 0; k < layers.size(); ++k) {
    const auto& [rate, viscosity, compliance] = shears[k];
    const double weight = layers.weights[k];
    offsets[k] = rate + compliance * (layers.heights[k] * stress_across - viscosity * rate);
    lack = lack - weight * offsets[k];
    sum = {sum.xx + weight * compliance.xx, sum.yy + weight * compliance.yy, sum.xy + weight * compliance.xy};
  }
  const Vec2 at_runner = 1 / (sum.xx * sum.yy - square(sum.xy)) * (Tensor2{sum.yy, sum.xx, -sum.xy} * lack);
  double change = 0;
  double largest = 1e-300;
  for (int k = 0; k < layers.size(); ++k) {
    const Vec2 rate = offsets[k] + shears[k].compliance * at_runner;
    change = std::max(change, norm(rate - shears[k].rate));
    largest = std::max(largest, norm(rate));
    shears[k].rate = rate;
  }
  return std::isfinite(norm(at_runner)) ? change / largest : not_a_number;
}

}  // namespace

Moments moments_of(const Layers& layers, const InLayers<double>& fluidities) {
  if (layers.size() == 1) return {fluidities[0], 0.5, fluidities[0] / 12};
  double mean = 0;
  double first = 0;
  double second = 0;
  for (int k = 0; k < layers.size(); ++k) {
    const double part = layers.weights[k] * fluidities[k];
    mean += part;
    first += part * layers.heights[k];
    second += part * square(layers.heights[k]);
  }
  return {mean, first / mean, second - first * first / mean};
}

// Steps with the viscosities held fixed converge for any oil that thins, but slowly. Newton's steps, which overshoot
// from afar, take over once the rates change by less than a twentieth.
InLayers<double> fluidities_at(const Rheology& oil, const Layers& layers, const InLayers<double>& temperatures,
                               const FilmPlace& place, double h, Vec2 velocity) {
  constexpr double relative_step = 1e-6;
  const auto viscosity = [&](int k, double rate) {
    const double value = oil.viscosity({std::max(place.pressure, 0.0), temperatures[k], rate});
    return value > 0 ? value : not_a_number;
  };
  InLayers<Shear> shears;
  for (int k = 0; k < layers.size(); ++k) shears[k].rate = -1 / h * velocity;
  double change = oil.feels_shear ? 1 : 0;
  for (int iteration = 0; iteration < 300 && change > 1e-7; ++iteration) {
    for (int k = 0; k < layers.size(); ++k) {
      const double rate = norm(shears[k].rate);
      const double own = shears[k].viscosity = viscosity(k, rate);
      const double slope = change < 0.05 ? (viscosity(k, rate * (1 + relative_step)) / own - 1) / relative_step : 0;
      shears[k].compliance = compliance_of(shears[k], 1 + slope);
    }
    change = improve(shears, layers, h * place.pressure_gradient, -1 / h * velocity);
  }
  InLayers<double> fluidities;
  for (int k = 0; k < layers.size(); ++k)
    fluidities[k] = change <= 1e-7 ? 1 / viscosity(k, norm(shears[k].rate)) : not_a_number;
  return fluidities;
}

LocalFlow flow_at_temperature(const Rheology& oil, double temperature, const FilmPlace& place, double h,
                              Vec2 velocity) {
  static const Layers whole(1);
  static const Layers sheared(16);
  const Layers& layers = oil.feels_shear ? sheared : whole;
  InLayers<double> temperatures;
  temperatures.fill(temperature);
  const Moments moments = moments_of(layers, fluidities_at(oil, layers, temperatures, place, h, velocity));
  LocalFlow flow = moments.flow(h, velocity);
  flow.thickening = 1 / (moments.mean * oil.viscosity({0, temperature, norm(velocity) / h}));
  return flow;
}

}  // namespace tribofem
