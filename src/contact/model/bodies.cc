#include "contact/model/bodies.h"

#include "core/errors.h"

namespace tribofem {

std::vector<Coating> Body::layers() const {
  if (!coating) return {};
  std::vector<Coating> all{*coating};
  all.insert(all.end(), undercoats.begin(), undercoats.end());
  return all;
}

double Body::coated_depth() const {
  double depth = 0;
  for (const Coating& layer : layers()) depth += layer.thickness;
  return depth;
}

double Contact::modulus() const {
  double compliance = 0;
  for (const Body& body : bodies) compliance += (1 - square(body.material.poisson_ratio)) / body.material.modulus;
  return 1 / compliance;
}

double Contact::gap(Vec2 at) const {
  double sum = (curvature_x() * square(at.x) + curvature_y() * square(at.y)) / 2;
  for (const Body& body : bodies)
    if (body.profile) sum += body.profile(at);
  return sum;
}

std::optional<theory::HertzLine> Contact::hertz_line() const {
  if (!length || has_profile() || curvature_x() <= 0) return std::nullopt;
  return theory::hertz_cylinder(load / *length, curvature_x(), modulus());
}

std::optional<theory::HertzPoint> Contact::hertz_point() const {
  if (length || has_profile() || curvature_x() <= 0 || curvature_y() <= 0) return std::nullopt;
  return theory::hertz_ellipse(load, curvature_x(), curvature_y(), modulus());
}

void check_radii(const Contact& contact) {
  const auto check = [&](double first, double second, const std::string& cause) {
    const std::string refusal = std::string("the bodies cannot touch in a ") + (contact.length ? "line: " : "point: ");
    if (first == 0 && second == 0)
      throw bad_input(refusal + "both are flat in this direction." +
                          (contact.length ? "" : " For parallel cylinders use the problem 'line contact'."),
                      cause);
    if (first + second <= 1e-12 * std::abs(first))
      throw bad_input(refusal + "a concave radius needs a convex one of smaller size opposite it.", cause);
  };
  const auto& [first, second] = contact.bodies;
  check(first.curvature_x, second.curvature_x, "radius x");
  if (!contact.length) check(first.curvature_y, second.curvature_y, "radius y");
}

}  // namespace tribofem
