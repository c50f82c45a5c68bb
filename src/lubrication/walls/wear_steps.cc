#include "lubrication/walls/wear_steps.h"

#include <numeric>

#include "core/errors.h"
#include "core/parallel.h"

namespace tribofem {

// Each node takes the mean under its shape function, so the worn volume is the law's own integral.
WearRate WearRate::of(const FilmSolver& film, const RubbingLaw& law, const WallTemperatures& temperatures) {
  const ElementSpace& space = film.space();
  const std::vector<double> warmths = values_at_gauss_points(space, temperatures.at_nodes);
  std::vector<double> rates(warmths.size());
  double power = 0;
  collectively(space.comm, [&] {
    film.for_gauss_points([&](const FilmPoint& at, double area) {
      const double speed = norm(at.velocity);
      const double warmth = temperatures.at_nodes.empty() ? temperatures.face : warmths[at.gauss_point];
      rates[at.gauss_point] = speed * wear_by(law, {std::max(at.contact_pressure, 0.0), speed, warmth});
      power += area * speed * at.rubbing_stress();
    });
  });
  WearRate rate{space.around_nodes(rates), sum_over(space.comm, power)};
  const Nodal areas = space.node_areas();
  for (int node = 0; node < space.owned_nodes; ++node)
    if (areas[node] != 0) rate.depths[node] /= areas[node];
  space.distribute(rate.depths);
  return rate;
}

bool WearSteps::advance(const ElementSpace& space, const WearRate& rate, double duration, double deepest) {
  constexpr int most_steps = 20'000;
  const double left = duration - progress.elapsed;
  if (left <= 1e-12 * duration) return false;
  if (++progress.steps > most_steps)
    throw not_converged("the wear goes so far beyond the roughness that its steps do not get through.", "wear");

  Nodal trends(depths.size());
  const bool is_first = progress.last_step == 0;
  for (std::size_t node = 0; node < depths.size() && !is_first; ++node)
    trends[node] = (rate.depths[node] - last_rates[node]) / progress.last_step;
  // The trend may add only a small part of what the step may wear.
  double step = deepest / largest_size(space.comm, rate.depths) / (is_first ? 4 : 1);
  if (!is_first)
    step = std::min({step, 2 * progress.last_step, std::sqrt(deepest / (8 * largest_size(space.comm, trends)))});
  step = left / std::max(std::ceil(left / step), 1.0);

  for (std::size_t node = 0; node < depths.size(); ++node)
    depths[node] += step * (rate.depths[node] + step / 2 * trends[node]);
  const double trend = is_first ? 0 : (rate.power - progress.last_power) / progress.last_step;
  progress = {progress.elapsed + step, step, rate.power, progress.work + step * (rate.power + step / 2 * trend),
              progress.steps};
  last_rates = rate.depths;
  return true;
}

double WearSteps::volume(const ElementSpace& space) const {
  const Nodal areas = space.node_areas();
  return sum_over(space.comm,
                  std::inner_product(areas.begin(), areas.begin() + space.owned_nodes, depths.begin(), 0.0));
}

}  // namespace tribofem
