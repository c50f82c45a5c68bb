#include "contact/half_space/elasticity.h"

#include "contact/half_space/coating/block_rule.h"
#include "contact/half_space/coating/layered_wave.h"
#include "contact/half_space/compliance.h"

namespace tribofem::half_space {

// A wave of pressure sinks the surfaces by 2 c(k) / k, so a point force sinks them by the integral of c J_0(k r) / pi.
// c runs from the substrates' value to that of the outermost layers. A step between those, whose transform is known,
// is taken out first.
Elasticity::Elasticity(const Contact& contact) : modulus_(contact.modulus()) {
  if (!contact.has_coating()) return;
  const auto compliance = [&](double wavenumber) {
    double sum = 0;
    for (const Body& body : contact.bodies) sum += LayeredWave(body.layers(), body.material, wavenumber).compliance();
    return sum;
  };
  double thinnest = infinity;
  double total = 0;
  for (const Body& body : contact.bodies) {
    if (body.coating) thinnest = std::min(thinnest, body.coating->thickness);
    for (const Coating& layer : body.layers()) total += layer.thickness;
  }
  const HankelTransform transform(1e-15 / total, 1e9 / thinnest, 4096);
  const double outermost = compliance(1e3 / thinnest);
  const double step = 1 / modulus_ - outermost;

  std::vector<double> values(transform.size());
  for (int point = 0; point < transform.size(); ++point)
    if (const double k = transform.wavenumber(point); k * thinnest < 50)
      values[point] = compliance(k) - outermost - step * std::exp(-k * thinnest);
  values = transform(0, values);
  for (int point = 0; point < transform.size(); ++point)
    values[point] += outermost + step / std::hypot(1, thinnest / transform.radius(point));
  coated_ = std::make_shared<const Coated>(Coated{transform, values, thinnest});
}

Elasticity Elasticity::periodic(double contact_modulus) {
  Elasticity bodies(contact_modulus);
  bodies.is_periodic_ = true;
  return bodies;
}

double Elasticity::modulus_at(double distance) const {
  return coated_ ? 1 / coated_->transform.stencil_at(distance)(coated_->compliances) : modulus_;
}

Kernel Elasticity::kernel(const Grid& grid) const {
  if (is_periodic_) return periodic_kernel(grid, modulus_);
  if (!coated_) return compliance_kernel(grid, modulus_);
  // Under a thin rubber, what the cells push in and what they squeeze up nearly cancel: hence so many digits.
  constexpr double error = 1e-8;
  const BlockRule rule(error);
  const double core = error * std::min({coated_->thinnest, grid.cell.x, grid.cell.y});
  Kernel kernel{CellValues(grid.own_count())};
  for (int j = grid.own.first; j < grid.own.end; ++j)
    for (int i = 0; i < grid.nx; ++i)
      rule({i * grid.cell.x, j * grid.cell.y}, grid.cell, core, [&](Vec2 at, double area) {
        const double r = norm(at);
        kernel.even_in_x[grid.index(i, j)] += area / (pi * r * modulus_at(r));
      });
  return kernel;
}

}  // namespace tribofem::half_space
