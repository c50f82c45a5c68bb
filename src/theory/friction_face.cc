#include "theory/friction_face.h"

#include "core/constants.h"

namespace tribofem::theory {

double FrictionFace::area() const { return pi * (outer_radius - inner_radius) * (outer_radius + inner_radius); }

double FrictionFace::friction_radius() const {
  const double sum = inner_radius + outer_radius;
  if (condition == FaceCondition::run_in) return sum / 2;
  // (2/3) (re^3 - ri^3) / (re^2 - ri^2) without the factor re - ri, which cancels badly on a narrow ring.
  return 2.0 / 3 * (square(sum) - inner_radius * outer_radius) / sum;
}

double FrictionFace::pressure(double force, double radius) const {
  if (condition == FaceCondition::fresh) return force / area();
  return radius > 0 ? force / (2 * pi * (outer_radius - inner_radius) * radius) : infinity;
}

}  // namespace tribofem::theory
