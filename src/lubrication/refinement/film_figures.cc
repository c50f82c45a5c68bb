#include "lubrication/refinement/film_figures.h"

#include <algorithm>
#include <cmath>

#include "core/parallel.h"
#include "fem/probing.h"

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

Figures read_film(const FilmSolver& solver, const HeatBalance& heat, FilmState& state) {
  const Nodal& pressure = solver.pressure();
  state.viscosity = solver.film().viscosity;
  state.temperature = heat.temperature();
  state.cavitated_fraction = solver.cavitated_fraction();
  state.peak_pressure = largest_value(solver.space(), pressure);
  // At the nodes: beside a cavity, a polynomial dips below the bound that they keep.
  state.lowest_pressure =
      min_over(solver.space().comm, pressure.empty() ? infinity : *std::min_element(pressure.begin(), pressure.end()));

  Figures figures{{Figure::load, {{state.load}}},
                  {Figure::minimum_film, {{state.minimum_film}}},
                  {Figure::peak_pressure, {{state.peak_pressure}}},
                  {Figure::power_loss, {{state.power_loss}}}};
  if (state.temperature) {
    figures[Figure::temperature_rise] = {{heat.rise()}};
    figures[Figure::viscosity] = {{state.viscosity}};
  }
  return figures;
}

void add_flows(const PadFlows& flows, Figures& figures) {
  const double round_off = 1e-12 * (std::abs(flows.inlet) + std::abs(flows.supply));
  figures[Figure::inlet_flow] = {{flows.inlet}, round_off};
  figures[Figure::outlet_flow] = {{flows.outlet}, round_off};
  figures[Figure::side_flow] = {{flows.side}, round_off};
  figures[Figure::supply_flow] = {{flows.supply}, round_off};
}

}  // namespace tribofem
