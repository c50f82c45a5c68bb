#include "lubrication/refinement/film_figures.h"

#include <algorithm>
#include <cmath>

namespace tribofem {

std::map<Figure, double> differences(const Figures& reported, const Figures& other) {
  std::map<Figure, double> relative;
  for (const auto& [figure, reading] : reported) {
    if (other.count(figure) == 0) continue;
    double size = 0;
    double difference = 0;
    for (std::size_t i = 0; i < reading.values.size(); ++i) {
      size = std::max(size, std::abs(reading.values[i]));
      difference = std::max(difference, std::abs(reading.values[i] - other.at(figure).values[i]));
    }
    relative[figure] = size > 0 ? (difference + reading.round_off) / size : difference > 0 ? 1 : 0;
  }
  return relative;
}

void add_flows(const PadFlows& flows, Figures& figures) {
  const double round_off = 1e-12 * (std::abs(flows.inlet) + std::abs(flows.supply));
  figures[Figure::inlet_flow] = {{flows.inlet}, round_off};
  figures[Figure::outlet_flow] = {{flows.outlet}, round_off};
  figures[Figure::side_flow] = {{flows.side}, round_off};
  figures[Figure::supply_flow] = {{flows.supply}, round_off};
}

}  // namespace tribofem
