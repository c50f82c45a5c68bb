#include "lubrication/reynolds/pressure_terms.h"

#include "lubrication/reynolds/equation.h"

namespace tribofem {

PressureTerms::PressureTerms(const ElementSpace& space)
    : space_(space), points_(space.cell_nodes.size()), smoothing_(space) {}

Nodal PressureTerms::set(const ReynoldsEquation& equation) {
  const Film& film = equation.film;
  smooths_ = film.gas && (norm(film.runner.velocity) > 0 || film.runner.spin != 0);
  return space_.weak_form([&](std::size_t q, const ElementSpace::GaussPoint& point) {
    const auto [pressure, gradient] = equation.frozen_at(q);
    const double density = film.gas ? film.gas->density_at(pressure) : 1;
    Point& own = points_[q] = {{}, film.porous ? film.porous->conductance * density : 0, 0};
    double inflow = film.porous_inflow(pressure);
    const double h = equation.thickness[q];
    const Vec2 velocity = film.runner.at(point.position);
    const auto flow_under = [&](double other) { return film.flow_at({point.position, q, -1, {}, other}, h, velocity); };
    if (film.gas) {
      const double ambient = film.gas->ambient_pressure;
      const auto flux = [along = gradient](const LocalFlow& flow) { return flow.carried - flow.conductance * along; };
      constexpr double step = 1e-2;  // any will do, since the flux is linear in the density
      own.drift = 1 / (step * ambient) * (flux(flow_under(pressure + step * ambient)) - flux(flow_under(pressure)));
      own.capacity = h / ambient;
      own.uptake += equation.gap_rate_at(q, point.position) / ambient;
      if (const auto& stored = film.compression) {
        own.uptake += own.capacity / stored->lag;
        inflow -= h * (density - stored->anchors[q]) / stored->lag;
      }
    }
    if (smooths_) {
      const LocalFlow thin = flow_under(0);
      smoothing_.set_point(q, point, velocity, norm(thin.carried) / film.gas->ambient_pressure, thin.conductance.xx, h);
    }
    return PointValue{inflow + own.uptake * pressure, -pressure * own.drift};
  });
}

void PressureTerms::apply(int cell, ElementSpace::CellValues& at_points) const {
  const int count = space_.nodes_per_cell();
  const Point* points = &points_[static_cast<std::size_t>(cell) * count];
  std::array<double, max_cell_nodes> lacking{};  // the smoothing gives a gain, and this side of the equation has losses
  for (int k = 0; k < count; ++k) {
    const double pressure = at_points[k].value;
    lacking[k] = -points[k].capacity * pressure;
    at_points[k] = {points[k].uptake * pressure, -pressure * points[k].drift};
  }
  if (smooths_) smoothing_.add_ripples(cell, lacking.data(), at_points);
}

}  // namespace tribofem
