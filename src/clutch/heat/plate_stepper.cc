#include "clutch/heat/plate_stepper.h"

#include "core/parallel.h"
#include "numerics/esdirk.h"

namespace tribofem {

PlateStepper::PlateStepper(const ElementSpace& space, const Plate& plate,
                           const std::function<double(double)>& radial_flux)
    : space_(space),
      equations_(space, [&](Vec2 at) { return 2 * pi * at.x * plate.conductivity; }),
      capacity_(space.node_count()),
      convection_(space.node_count()),
      heating_(space.node_count()) {
  const LineBasis& line = space.basis();
  const LineValues& weights = line.lobatto_weights;
  for (int cell = 0; cell < space.cell_count(); ++cell)
    for (int k = 0; k < space.nodes_per_cell(); ++k) {
      const MappedPoint point = space.map(cell, space.node_reference(k));
      const double volume = 2 * pi * point.position.x * point.area() * weights[k % line.size] * weights[k / line.size];
      capacity_[space.nodes_of(cell)[k]] += plate.heat_capacity * volume;
    }
  for (const auto& face : space.boundary)
    for (int k = 0; k < line.size; ++k) {
      const MappedPoint point = space.map(face.cell, on_side(face.side, line.nodes[k]));
      const double area = 2 * pi * point.position.x * norm(point.normal(face.side)) * weights[k];
      if (space.coarse->part_has_name(face.part, "face"))
        heating_[space.node_on(face, k)] += radial_flux(point.position.x) * area;
      else if (!plate.mirrored || !space.coarse->part_has_name(face.part, "back"))
        convection_[space.node_on(face, k)] += plate.heat_transfer * area;
    }
  for (Nodal* terms : {&capacity_, &convection_, &heating_}) {
    space.condense(*terms);
    std::fill(terms->begin() + space.owned_nodes, terms->end(), 0.0);
  }
}

// With R the right side of the equation, a stage's change d solves
// (M / (gamma h) + K + H) d = sum of a_j R_j / gamma + F temporal(t) - (K + H) T.
double PlateStepper::step(const Nodal& from, double time, double step, const std::function<double(double)>& temporal,
                          Nodal& to) {
  const std::size_t size = from.size();
  if (std::abs(step - prepared_step_) > 1e-11 * step) {
    prepared_step_ = step;
    Nodal diagonal(size);
    for (std::size_t i = 0; i < size; ++i) diagonal[i] = capacity_[i] / (esdirk::diagonal * step) + convection_[i];
    equations_.set_diagonal(diagonal);
  }
  Nodal outflow = equations_.diffuse(from);
  for (std::size_t i = 0; i < size; ++i) outflow[i] += convection_[i] * from[i];

  std::array<Nodal, esdirk::stages> rates;
  Nodal right_side(size);
  Nodal change;
  for (int stage = 0; stage < esdirk::stages; ++stage) {
    const double strength = temporal(time + esdirk::times[stage] * step);
    Nodal earlier(size);
    for (std::size_t i = 0; i < size; ++i) {
      for (int j = 0; j < stage; ++j) earlier[i] += esdirk::table[stage][j] * rates[j][i] / esdirk::diagonal;
      right_side[i] = earlier[i] + strength * heating_[i] - outflow[i];
    }
    rates[stage] = right_side;
    if (stage == 0) continue;
    change = equations_.solve(right_side);
    for (std::size_t i = 0; i < size; ++i)
      rates[stage][i] = capacity_[i] * change[i] / (esdirk::diagonal * step) - earlier[i];
  }

  to = from;
  for (std::size_t i = 0; i < size; ++i) {
    to[i] += change[i];
    right_side[i] = 0;
    for (int j = 0; j < esdirk::stages; ++j)
      right_side[i] += (esdirk::weights[j] - esdirk::embedded_weights[j]) * rates[j][i] / esdirk::diagonal;
  }
  Nodal error = equations_.solve(right_side);
  for (double& value : error) value = std::abs(value);
  return stored_heat(error);
}

double PlateStepper::stored_heat(const Nodal& rise) const {
  double heat = 0;
  for (std::size_t i = 0; i < rise.size(); ++i) heat += capacity_[i] * rise[i];
  return sum_over(space_.comm, heat);
}

}  // namespace tribofem
