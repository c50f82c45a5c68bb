#include "lubrication/thermal/warm_oil.h"

namespace tribofem {

WarmOil::WarmOil(const Lubricant& oil, const ElementSpace& space, Layers layers, Layered rises)
    : oil_(oil),
      space_(space),
      layers_(std::move(layers)),
      rises_(std::move(rises)),
      stored_(space.cell_nodes.size() * layers_.size()) {
  ElementSpace::CellValues values;
  const std::size_t points = space.nodes_per_cell();
  for (int cell = 0; cell < space.cell_count(); ++cell)
    for (int k = 0; k < layers_.size(); ++k) {
      space.evaluate(cell, rises_[k], values);
      for (std::size_t q = 0; q < points; ++q) stored_[(cell * points + q) * layers_.size() + k] = values[q].value;
    }
  foresee(stored_.size(), [&](std::size_t at) { stored_at(stored_[at]); });
  for (double& entry : stored_) entry = stored_at(entry);
}

/// The oil gets no thinner above its highest temperature, so that even a runaway has a solution to show it by. Nor does
/// it get much thicker than at the coldest wall, where only an iterate or a ripple can go.
double WarmOil::temperature_at(double rise) const {
  const Heating& heating = *oil_.heating;
  const HeatField& field = *heating.field;
  const double supply = heating.supply_temperature;
  const double coldest = std::min(
      {supply, field.runner_temperature.value_or(supply), field.pad ? field.pad->ambient_temperature : supply});
  return std::clamp(supply + rise, coldest - 10, heating.highest_temperature);
}

double WarmOil::stored_at(double rise) const {
  const double temperature = temperature_at(rise);
  return oil_.rheology || oil_.density_law ? temperature : fluidity_at(temperature);
}

WarmOil::Column WarmOil::column_at(const FilmPlace& place, double h, Vec2 velocity) const {
  const int count = layers_.size();
  InLayers<double> stored;
  for (int k = 0; k < count; ++k)
    stored[k] = place.cell < 0 ? stored_[place.gauss_point * count + k]
                               : stored_at(space_.evaluate(place.cell, rises_[k], place.reference).value);
  Column column = volume_flow(stored, place, h, velocity);
  if (!oil_.density_law) return column;

  const auto [dragged, driven] = profiles_of(column);
  std::array<double, 3> densities{};
  for (int k = 0; k < count; ++k) {
    const double part = layers_.weights[k] * oil_.density_law->ratio({place.pressure, stored[k], 0});
    densities = {densities[0] + part, densities[1] + part * dragged[k], densities[2] + part * driven[k]};
  }
  column.flow = weighed(column.flow, *oil_.density_law, densities[0], densities[1], densities[2]);
  return column;
}

WarmOil::Profiles WarmOil::profiles_of(const Column& column) const {
  if (layers_.size() == 1) return {{1}, {1}};
  Profiles profiles;
  auto& [dragged, driven] = profiles;
  const double mean_fluidity = moments_of(layers_, column.fluidity).mean;
  double mean_dragged = 0;
  double mean_driven = 0;
  for (int k = 0; k < layers_.size(); ++k) {
    dragged[k] = mean_fluidity;
    driven[k] = 0;
    for (int m = 0; m < layers_.size(); ++m) {
      dragged[k] -= layers_.integral(k, m) * column.fluidity[m];
      driven[k] += layers_.integral(k, m) * column.fluidity[m] * (column.flow.center - layers_.heights[m]);
    }
    mean_dragged += layers_.weights[k] * dragged[k];
    mean_driven += layers_.weights[k] * driven[k];
  }
  for (int k = 0; k < layers_.size(); ++k) {
    dragged[k] /= mean_dragged;
    driven[k] /= mean_driven;
  }
  return profiles;
}

/// In turbulent flow the eddies weight the layers, and Ng and Pan's factors set the level: at one temperature the flow
/// is theirs exactly.
WarmOil::Column WarmOil::volume_flow(const InLayers<double>& stored, const FilmPlace& place, double h,
                                     Vec2 velocity) const {
  Column column;
  const int count = layers_.size();
  std::fill_n(column.eddies.begin(), count, 0.0);
  if (oil_.rheology && count == 1) {  // the shear varies across the film, though the temperature does not
    const LocalFlow laminar = flow_at_temperature(*oil_.rheology, stored[0], place, h, velocity);
    column.fluidity[0] = 12 * laminar.conductance.xx / cube(h);
    column.flow = Turbulence(oil_, 1 / column.fluidity[0], h, velocity).applied_to(laminar);
    return column;
  }
  if (oil_.rheology)
    column.fluidity = fluidities_at(*oil_.rheology, layers_, stored, place, h, velocity);
  else
    for (int k = 0; k < count; ++k) column.fluidity[k] = oil_.density_law ? fluidity_at(stored[k]) : stored[k];
  Moments moments = moments_of(layers_, column.fluidity);
  const Turbulence turbulence(oil_, 1 / moments.mean, h, velocity);
  if (turbulence.is_present() && count > 1) {
    InLayers<double> damping;
    for (int k = 0; k < count; ++k) {
      column.eddies[k] = turbulence.eddy_viscosity(layers_.heights[k]);
      damping[k] = 1 / (1 + column.eddies[k]);
      column.fluidity[k] *= damping[k];
    }
    const Moments of_eddies = moments_of(layers_, damping);
    moments = moments_of(layers_, column.fluidity);
    moments.mean /= of_eddies.mean;
    moments.spread /= 12 * of_eddies.spread;
  }
  column.flow = turbulence.applied_to(moments.flow(h, velocity));
  if (oil_.rheology)
    column.flow.thickening = 1 / (moments.mean * oil_.rheology->viscosity({0, stored[count / 2], norm(velocity) / h}));
  return column;
}

LocalFlow WarmOil::flow_at(const FilmPlace& place, double thickness, Vec2 velocity) const {
  return column_at(place, thickness, velocity).flow;
}

/// A cavity's oil runs in streaks from wall to wall, so it flows, warms and conducts in proportion to the fill.
LayerFlows WarmOil::in_layers(const FilmPoint& at) const {
  const Column column = column_at(at, at.thickness, at.velocity);
  const auto& [fluidity, eddies, smooth] = column;
  const LocalFlow flow = at.film->roughened(smooth, at.position, at.thickness, at.velocity);
  const Heating& heating = *oil_.heating;
  const double fill = std::clamp(at.fill, 1e-3, 1.0);
  const Vec2 pressed = flow.conductance * at.pressure_gradient;
  const double heat =
      heating.share * (fill * dot(flow.drag, at.velocity) + dot(pressed, at.pressure_gradient) / flow.density);
  LayerFlows layers;
  if (layers_.size() == 1) return {{fill * flow.carried - pressed}, {heat}, {0}};

  // The shapes of the flows and of the heat are scaled to the film's own totals.
  const auto [dragged, driven] = profiles_of(column);
  double mean_heat = 0;
  for (int k = 0; k < layers_.size(); ++k) {
    const Vec2 stress = (layers_.heights[k] - flow.center) * at.thickness * at.pressure_gradient - flow.drag;
    layers.heat[k] = fluidity[k] * dot(stress, stress);
    mean_heat += layers_.weights[k] * layers.heat[k];
  }
  constexpr double turbulent_prandtl_number = 0.9;
  for (int k = 0; k < layers_.size(); ++k) {
    layers.flow[k] = fill * dragged[k] * flow.carried - driven[k] * pressed;
    layers.heat[k] *= mean_heat > 0 ? heat / mean_heat : 0;
    const double eddy_viscosity = eddies[k] / ((1 + eddies[k]) * fluidity[k]);
    layers.conductance[k] =
        fill / at.thickness *
        (heating.field->conductivity.value_or(0) + heating.specific_heat * eddy_viscosity / turbulent_prandtl_number);
  }
  return layers;
}

}  // namespace tribofem
