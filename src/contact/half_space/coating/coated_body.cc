// In the plane, a term f(k) cos(n phi) of the waves is i^n cos(n theta) / (2 pi) times the integral of f J_n(k r) k dk;
// likewise for sines.
#include "contact/half_space/coating/coated_body.h"

namespace tribofem::half_space {
namespace {

std::vector<double> bond_depths(const Body& body) {
  std::vector<double> depths;
  for (const Coating& layer : body.layers()) depths.push_back((depths.empty() ? 0 : depths.back()) + layer.thickness);
  return depths;
}

}  // namespace

CoatedBody::CoatedBody(const Body& body)
    : body_(body), bonds_(bond_depths(body)), transform_(1e-13 / bonds_.back(), 1e4 / bonds_.front(), 512) {
  const std::vector<Coating> layers = body.layers();
  for (int point = 0; point < transform_.size(); ++point) {
    waves_.emplace_back(layers, body.material, transform_.wavenumber(point));
    uniform_waves_.emplace_back(std::vector<Coating>{}, layers.front().material, transform_.wavenumber(point));
  }
}

CoatedBody::Plane CoatedBody::at(double depth, bool slides) const {
  // Within the first layer, the difference comes from the load's image in the bond.
  Plane plane(transform_, std::max(depth, 2 * bonds_.front() - depth));
  const auto tabulate = [&](auto& tables, const auto& terms, const auto& orders) {
    for (std::vector<double>& table : tables) table.resize(waves_.size());
    for (int point = 0; point < transform_.size(); ++point) {
      const double k = transform_.wavenumber(point);
      if (k * plane.core_ > 50) break;
      const auto layered = (waves_[point].*terms)(depth);
      const auto uniform = (uniform_waves_[point].*terms)(depth);
      for (std::size_t term = 0; term < tables.size(); ++term)
        tables[term][point] = k * (layered[term] - uniform[term]) / (2 * pi);
    }
    for (std::size_t term = 0; term < tables.size(); ++term)
      tables[term] = transform_(orders[term], std::move(tables[term]));
  };
  tabulate(plane.of_pressure_, &LayeredWave::pressure_terms, LayeredWave::pressure_orders);
  if (slides) tabulate(plane.of_traction_, &LayeredWave::traction_terms, LayeredWave::traction_orders);
  return plane;
}

void CoatedBody::Plane::add_point_force(Vec2 offset, double pressure, double traction, Stress& sum) const {
  const double r = std::max(norm(offset), 1e-3 * core_);  // nearer the axis nothing changes
  const HankelTransform::Stencil stencil = transform_->stencil_at(r);
  const auto [c, s] = (1 / r) * offset;
  const double c2 = c * c - s * s;
  const double s2 = 2 * c * s;
  const auto add = [&](double factor, double mean, double uneven, const std::array<double, 4>& others) {
    sum[0] += factor * (mean + uneven);
    sum[1] += factor * (mean - uneven);
    for (std::size_t k = 0; k < others.size(); ++k) sum[2 + k] += factor * others[k];
  };
  if (pressure != 0) {
    const double uneven = stencil(of_pressure_[1]);
    const double shear = stencil(of_pressure_[3]);
    add(pressure / r, stencil(of_pressure_[0]), -uneven * c2,
        {stencil(of_pressure_[2]), -uneven * s2, -shear * s, -shear * c});
  }
  if (traction != 0) {
    const double once = stencil(of_traction_[1]);
    const double thrice = stencil(of_traction_[2]);
    const double twice = stencil(of_traction_[5]);
    add(traction / r, stencil(of_traction_[0]) * c, once * c - thrice * (c2 * c - s2 * s),
        {stencil(of_traction_[3]) * c, once * s - thrice * (s2 * c + c2 * s), -twice * s2,
         stencil(of_traction_[4]) - twice * c2});
  }
}

Stress CoatedBody::Plane::under_block(Vec2 offset, Vec2 sides, double pressure, double traction,
                                      const BlockRule& rule) const {
  Stress stress{};
  rule(offset, sides, core_,
       [&](Vec2 at, double area) { add_point_force(at, pressure * area, traction * area, stress); });
  return stress;
}

}  // namespace tribofem::half_space
