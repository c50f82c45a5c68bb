#include "contact/lubricated/scales.h"

#include <vector>

#include "contact/half_space/elasticity.h"
#include "contact/lubricated/dry_patch.h"
#include "core/errors.h"
#include "core/foresee.h"
#include "core/text.h"

namespace tribofem::ehl {
namespace {

/// The modulus of bare bodies that would have about the same patch.
double equivalent_modulus(const Contact& contact, Vec2 curvature) {
  double modulus = contact.modulus();
  if (!contact.has_coating()) return modulus;
  const half_space::Elasticity elasticity(contact);
  for (int round = 0; round < 20; ++round) {
    const double half_width =
        contact.length ? theory::hertz_cylinder(contact.load / *contact.length, curvature.x, modulus).half_width
                       : theory::hertz_ellipse(contact.load, curvature.x, curvature.y, modulus).semi_axis_x;
    modulus = std::sqrt(modulus * elasticity.modulus_over(half_width / 2));
  }
  return modulus;
}

Scales of_curvatures(const Problem& problem, Vec2 curvature, double modulus) {
  const Contact& contact = problem.contact;
  const double load = contact.load / contact.length.value_or(1);
  Scales scales;
  scales.rolling = {1 / curvature.x,     {}, modulus, load, problem.oil.viscosity, problem.oil.pressure_coefficient(),
                    problem.mean_speed()};
  if (problem.is_line()) {
    scales.patch.x = theory::hertz_cylinder(load, curvature.x, modulus).half_width;
  } else {
    const theory::HertzPoint hertz = theory::hertz_ellipse(load, curvature.x, curvature.y, modulus);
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
  const auto beyond_patch = [&](double height) {
    const double near = std::pow(height / depth, 2.0 / 3);
    return Vec2{std::min(near * scales.patch.x, std::sqrt(2 * height / curvature.x)),
                problem.is_line() ? 0 : std::min(near * scales.patch.y, std::sqrt(2 * height / curvature.y))};
  };
  // Asperities keep the gap open, and touch until it is some three times their height.
  const double roughness = problem.asperities ? problem.asperities->roughness : 0;
  scales.wedge = beyond_patch(std::max(scales.film, roughness / 3));
  if (3 * roughness > scales.film) scales.doubt = beyond_patch(3 * roughness) - scales.wedge;
  scales.body = {1 / curvature.x, problem.is_line() ? infinity : 1 / curvature.y};
  return scales;
}

Scales of_curvatures(const Problem& problem, Vec2 curvature) {
  return of_curvatures(problem, curvature, problem.contact.modulus());
}

/// On a lattice that is dense across the contact.
bool is_symmetric(const PlaneFunction& gap, Vec2 middle, Vec2 half, double rounding) {
  constexpr std::size_t columns = 41;
  constexpr std::size_t rows = 1000;
  std::vector<double> differences(columns * rows);
  for_each_foreseen(differences.size(), [&](std::size_t at) {
    const auto [row, column] = std::div(static_cast<int>(at), columns);
    const Vec2 place{middle.x + half.x * (2 * (column + (row + 0.5) / rows) / columns - 1),
                     half.y * (row + 0.5) / rows};
    const double upper = gap(place);
    const double lower = gap({place.x, -place.y});
    differences[at] = std::isfinite(upper) || std::isfinite(lower) ? std::abs(upper - lower) : 0;
  });
  return std::all_of(differences.begin(), differences.end(), [&](double difference) { return difference <= rounding; });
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

Scales of_radii(const Problem& problem) {
  const Contact& contact = problem.contact;
  check_radii(contact);
  const Vec2 curvature{contact.curvature_x(), contact.curvature_y()};
  Scales scales = of_curvatures(problem, curvature, equivalent_modulus(contact, curvature));
  if (problem.domain) check_room("the domain", *problem.domain, 0, scales.patch.x, "domain");
  if (const auto side = problem.half_width) check_room("the width", {-*side, *side}, 0, scales.patch.y, "half width");
  return scales;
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
    scales.doubt = scales.doubt + 0.25 * scales.patch;
    if (problem.domain) check_room("the domain", *problem.domain, x.x, 1.02 * x.y, "domain");
    scales.body = {along.steep_beyond(x.x, x.y), across.steep_beyond(y.x, y.y)};
    // A formula that ends in both directions may do so along a circle.
    const auto ends = [](const Section& section) {
      return std::isfinite(section.defined[0]) || std::isfinite(section.defined[1]);
    };
    const double corner = ends(along) && ends(across) ? std::sqrt(0.5) : 1;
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
  if (!(problem.mean_speed() > 0))
    throw bad_input("the mean of the two speeds must be above 0: x points the way that the oil is drawn in.", "speed");
  if (problem.domain && !((*problem.domain)[0] < 0 && (*problem.domain)[1] > 0))
    throw bad_input("the inlet must lie below x = 0, and the outlet above it.", "domain");
  Scales scales = contact.has_profile() ? of_profile(problem) : of_radii(problem);
  if (contact.has_profile() || problem.moving) scales.widest_row = 0.4 * scales.wedge.y;
  if (contact.has_coating() || (contact.has_profile() && !problem.is_line())) fit_to_dry_patch(problem, scales);
  if (problem.is_line()) return scales;

  const Vec2 half = 2 * (scales.patch + scales.wedge);
  const double rounding = 1e-6 * scales.film;
  scales.is_symmetric = !contact.has_profile() || is_symmetric([&](Vec2 at) { return contact.gap(at); }, scales.center,
                                                               half + Vec2{0, std::abs(scales.center.y)}, rounding);
  for (int body = 0; body < 2 && problem.moving; ++body)
    if (const PlaneFunction& profile = problem.moving->profiles[body])
      scales.is_symmetric =
          scales.is_symmetric && is_symmetric(profile, {}, half + Vec2{problem.moving->length, 0}, rounding);
  if (scales.is_symmetric) scales.center.y = 0;
  return scales;
}

double creep_stiffness(const Problem& problem, const Scales& scales) {
  const Vec2 patch = scales.patch;
  return scales.rolling.modulus * (problem.contact.length ? pi / 2 * patch.x * *problem.contact.length
                                                          : patch.x * (2.47 * patch.y + 0.55 * patch.x));
}

}  // namespace tribofem::ehl
