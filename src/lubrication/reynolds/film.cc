#include "lubrication/reynolds/film.h"

namespace tribofem {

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
