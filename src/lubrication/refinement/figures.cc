#include "lubrication/refinement/figures.h"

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

bool is_flow(Figure figure) {
  return figure == Figure::inlet_flow || figure == Figure::outlet_flow || figure == Figure::side_flow;
}

double slowness(Figure figure, bool cavitates) {
  // A cavity's edge lies on nodes, and moves the coefficients at first order.
  for (const Figure dynamic : {Figure::stiffness, Figure::damping, Figure::whirl_stiffness, Figure::whirl_damping,
                               Figure::critical_mass, Figure::whirl_ratio})
    if (figure == dynamic) return cavitates ? 3 : 1;
  // A peak of temperature often lies in a corner, or in a hot streak beside a groove.
  if (figure == Figure::peak_temperature || figure == Figure::peak_pad_temperature ||
      figure == Figure::pad_temperatures)
    return 2;
  // The heat into a wall is singular where oil of another temperature first meets it.
  if (figure == Figure::oil_heat || figure == Figure::runner_heat || figure == Figure::pad_heat) return 2;
  // The flow is singular in the corners, where the edges share it out.
  return is_flow(figure) ? 2 : 1;
}

}  // namespace tribofem
