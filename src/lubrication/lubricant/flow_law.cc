#include "lubrication/lubricant/flow_law.h"

#include "core/errors.h"
#include "lubrication/lubricant/column.h"

namespace tribofem {
namespace {

FlowLaw volume_flow(const Lubricant& oil, double viscosity, std::optional<double> temperature) {
  if (oil.flow == Flow::laminar && !oil.rheology) return isoviscous_flow(viscosity);
  if (oil.flow != Flow::laminar && !oil.heating && !oil.density)
    throw bad_input("a flow that is not laminar needs the density.", "density");
  if (oil.rheology)
    return [oil, warmth = temperature.value_or(oil.rheology->temperature)](const FilmPlace& place, double h,
                                                                           Vec2 velocity) {
      const LocalFlow laminar = flow_at_temperature(*oil.rheology, warmth, place, h, velocity);
      return Turbulence(oil, cube(h) / (12 * laminar.conductance.xx), h, velocity).applied_to(laminar);
    };
  return [oil, viscosity, laminar = isoviscous_flow(viscosity)](const FilmPlace& place, double h, Vec2 velocity) {
    return Turbulence(oil, viscosity, h, velocity).applied_to(laminar(place, h, velocity));
  };
}

/// With Burgdorfer's slip of first order: the gas slides over each wall at its mean free path times its rate of shear.
/// That path is inverse to the density.
FlowLaw gas_flow(const Gas& gas, double viscosity) {
  return [gas, viscosity](const FilmPlace& place, double h, Vec2 velocity) {
    const double density = gas.density_at(place.pressure);
    const double positive = std::max(density, 0.01);  // an iterate may dip below vacuum between its nodes
    const double conductance = square(h) * (positive * h + 6 * gas.mean_free_path) / (12 * viscosity);
    LocalFlow flow{{conductance, conductance},
                   density * h / 2 * velocity,
                   viscosity / (h + 2 * gas.mean_free_path / positive) * velocity};
    flow.density = density;
    return flow;
  };
}

}  // namespace

LocalFlow weighed(LocalFlow flow, const DensityLaw& law, double mean, double dragged, double driven) {
  flow.density = mean;
  flow.carried = dragged * flow.carried;
  flow.conductance = {driven * flow.conductance.xx, driven * flow.conductance.yy, driven * flow.conductance.xy};
  if (law.feels_pressure && flow.thickening == 0) flow.thickening = 1;
  return flow;
}

FlowLaw uniform_flow(const Lubricant& oil, double viscosity, std::optional<double> temperature) {
  if (oil.gas) return gas_flow(*oil.gas, viscosity);
  FlowLaw volume = volume_flow(oil, viscosity, temperature);
  if (!oil.density_law) return volume;
  return [volume, law = *oil.density_law, warmth = temperature.value_or(0)](const FilmPlace& place, double h,
                                                                            Vec2 velocity) {
    const double density = law.ratio({place.pressure, warmth, 0});
    return weighed(volume(place, h, velocity), law, density, density, density);
  };
}

}  // namespace tribofem
