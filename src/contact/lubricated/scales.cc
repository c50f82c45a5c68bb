#include "contact/lubricated/scales.h"

#include <vector>

#include "core/errors.h"
#include "core/text.h"

namespace tribofem::ehl {
namespace {

Scales of_curvatures(const Problem& problem, Vec2 curvature) {
  const Contact& contact = problem.contact;
  const double load = contact.load / contact.length.value_or(1);
  Scales scales;
  scales.rolling = {
      1 / curvature.x,     {}, contact.modulus(), load, problem.oil.viscosity, problem.oil.pressure_coefficient(),
      problem.mean_speed()};
  if (problem.is_line()) {
    scales.patch.x = theory::hertz_cylinder(load, curvature.x, contact.modulus()).half_width;
  } else {
    const theory::HertzPoint hertz = theory::hertz_ellipse(load, curvature.x, curvature.y, contact.modulus());
    scales.patch = {hertz.semi_axis_x, hertz.semi_axis_y};
    scales.rolling.radius_across = 1 / curvature.y;
  }
  scales.film = scales.rolling.film_of_any_regime();

  // Beyond Hertz's patch the gap opens as the distance to the power 3/2, and later as the parabola.
  const double depth = scales.flattening =
      std::max(curvature.x * square(scales.patch.x), curvature.y * square(scales.patch.y));
  if (problem.domain) {  // a starved film is thinner than the gap at its inlet
    const double beyond = std::max(-(*problem.domain)[0] / scales.patch.x - 1, 0.01);
    scales.film = std::min(scales.film, depth * std::max(std::pow(beyond, 1.5), square(beyond) / 2));
  }
  const double near = std::pow(scales.film / depth, 2.0 / 3);
  scales.wedge = {std::min(near * scales.patch.x, std::sqrt(2 * scales.film / curvature.x)),
                  problem.is_line() ? 0 : std::min(near * scales.patch.y, std::sqrt(2 * scales.film / curvature.y))};
  scales.body = {1 / curvature.x, problem.is_line() ? infinity : 1 / curvature.y};
  return scales;
}

/// The gap along an axis through the origin, from a nanometer to a hundred meters on each side.
class Section {
 public:
  Section(const Contact& contact, Vec2 axis, std::array<double, 2> bounds) {
    for (const double side : {-1, 1})
      for (double distance = 1e-9; distance < std::min(100.0, side * bounds[side < 0 ? 0 : 1]); distance *= 1.01) {
        const double gap = contact.gap(side * distance * axis);
        if (!(std::abs(gap) < 1e30)) {
          defined[side < 0 ? 0 : 1] = side * distance / 1.01;
          break;
        }
        samples_.push_back({side * distance, gap});
        lowest = std::min(lowest, gap);
      }
  }

  /// The middle and half the extent of the places where the gap is less than so much above its lowest.
  Vec2 below(double height) const {
    Box box;
    for (const Vec2& sample : samples_)
      if (sample.y < lowest + height) box.include(sample);
    return {(box.low.x + box.high.x) / 2, std::max(box.size().x / 2, 1e-9)};
  }

  /// How far from the middle of a patch, and beyond it, the gap has become as steep as a parabola is at its radius.
  double steep_beyond(double middle, double half_extent) const {
    double nearest = infinity;
    for (const Vec2& sample : samples_)
      if (const double distance = std::abs(sample.x - middle);
          distance > half_extent && sample.y - lowest > distance / 2)
        nearest = std::min(nearest, distance);
    return nearest;
  }

  double lowest = infinity;
  std::array<double, 2> defined{-infinity, infinity};

 private:
  std::vector<Vec2> samples_;
};

void check_room(const char* what, std::array<double, 2> given, double center, double patch, const char* cause) {
  if (given[0] < center - patch && given[1] > center + patch) return;
  throw bad_input(std::string(what) + " must hold the dry contact, which runs at least from " +
                      to_text(center - patch, 3) + " m to " + to_text(center + patch, 3) + " m.",
                  cause);
}

/// Takes the radii of the parabola that meets the profile at the edge of its own patch, or at the film's height.
Scales of_profile(const Problem& problem) {
  const double side = problem.half_width.value_or(infinity);
  const Section along(problem.contact, {1, 0}, problem.domain.value_or(std::array{-infinity, infinity}));
  const Section across(problem.contact, {0, problem.is_line() ? 0.0 : 1.0}, {-side, side});
  if (std::isinf(along.lowest + across.lowest)) throw bad_input("the gap is not a number at the origin.", "profile");
  for (double height = 1e-13; height < 1; height *= 1.1) {
    const Vec2 x = along.below(height);
    const Vec2 y = across.below(height);
    if (x.y > 10 || (y.y > 10 && !problem.is_line())) break;
    const Vec2 curvature{2 * height / square(x.y), problem.is_line() ? 0 : 2 * height / square(y.y)};
    Scales scales = of_curvatures(problem, curvature);
    if (x.y < scales.patch.x || (scales.film > height && scales.film < 1)) continue;
    scales.center = {x.x, problem.is_line() ? 0 : y.x};
    scales.patch = {std::min(scales.patch.x, x.y), std::min(std::max(scales.patch.y, y.y), side)};
    scales.doubt = 0.25 * scales.patch;
    if (problem.domain) check_room("the domain", *problem.domain, x.x, 1.02 * x.y, "domain");
    scales.body = {along.steep_beyond(x.x, x.y), across.steep_beyond(y.x, y.y)};
    const double corner = problem.is_line() ? 1 : std::sqrt(0.5);
    scales.defined = {corner * Vec2{along.defined[0], across.defined[0]},
                      corner * Vec2{along.defined[1], across.defined[1]}};
    return scales;
  }
  throw bad_input("the gap does not open around the origin, so it bounds no contact.", "profile");
}

}  // namespace

double Scales::in_inlet(Vec2 at) const {
  const Vec2 from{(at.x - center.x) / patch.x, patch.y > 0 ? (at.y - center.y) / patch.y : 0};
  const double rim = (wedge.x + doubt.x) / patch.x;
  return std::clamp(std::min(1 - 2 * from.x, 3 - (1 - norm(from)) / rim), 0.0, 1.0);
}

Scales scales_of(const Problem& problem) {
  const Contact& contact = problem.contact;
  if (contact.has_coating()) throw bad_input("a lubricated contact takes no coating.", "coating");
  if (!(problem.mean_speed() > 0))
    throw bad_input("the mean of the two speeds must be above 0: x points the way that the oil is drawn in.", "speed");
  if (problem.domain && !((*problem.domain)[0] < 0 && (*problem.domain)[1] > 0))
    throw bad_input("the inlet must lie below x = 0, and the outlet above it.", "domain");
  if (contact.has_profile()) return of_profile(problem);

  check_radii(contact);
  const Scales scales = of_curvatures(problem, {contact.curvature_x(), contact.curvature_y()});
  if (problem.domain) check_room("the domain", *problem.domain, 0, scales.patch.x, "domain");
  if (const auto side = problem.half_width) check_room("the width", {-*side, *side}, 0, scales.patch.y, "half width");
  return scales;
}

}  // namespace tribofem::ehl
