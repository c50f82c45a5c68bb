#include "problems/contact/contact_limits.h"

#include <algorithm>

#include "core/errors.h"
#include "core/text.h"
#include "output/terminal.h"

namespace tribofem::contact_limits {
namespace {

/// A patch's semi-axis along one axis, over the radii.
struct Reach {
  double conformal = 0;  ///< over the larger of a convex and a concave radius that face each other
  double open = 0;       ///< over the radius of the gap, or else of the smaller body
};

Reach reach_along(const Contact& contact, Vec2 axis, double semi_axis) {
  std::array<double, 2> given{};
  std::array<double, 2> whole{};
  for (const int i : {0, 1}) {
    const Body& body = contact.bodies[i];
    whole[i] = given[i] = dot(axis, {body.curvature_x, body.curvature_y});
    if (const Vec2 half = semi_axis / 2 * axis; body.profile && semi_axis > 0)
      whole[i] += (body.profile(half) - 2 * body.profile({}) + body.profile(-1 * half)) / dot(half, half);
  }
  if (whole[0] * whole[1] < 0)
    return {semi_axis * std::min(std::abs(whole[0]), std::abs(whole[1])), semi_axis * std::abs(whole[0] + whole[1])};
  return {0, semi_axis * std::max(std::abs(given[0]), std::abs(given[1]))};
}

/// Against Persson's solution for a pin in a bush, Hertz's peak pressure is low by about this share.
double shortfall_of_hertz(double reach) { return 0.4 * square(reach); }

std::array<Reach, 2> checked_reaches(const Contact& contact, Vec2 semi_axes) {
  const std::array reaches{reach_along(contact, {1, 0}, semi_axes.x), reach_along(contact, {0, 1}, semi_axes.y)};
  for (const int axis : {0, 1}) {
    const std::string cause = axis == 0 ? "radius x" : "radius y";
    if (const double reach = reaches[axis].conformal; reach > 0.6)
      throw bad_input(
          "the contact is conformal: between half-spaces it would reach " + to_text(reach, 2) +
              " radii from its center, and so wrap around the bodies. The real pressure is higher, by 15 % or far "
              "more. "
              "The model holds up to 0.6 radii: take more clearance or less load, or model the whole bodies.",
          cause);
    if (const double reach = reaches[axis].open; reach > 1 && reaches[axis].conformal == 0)
      throw bad_input("the contact would reach " + to_text(reach, 2) +
                          " radii from its center, and so be wider than the body. The model is for small contacts: "
                          "check the load and the moduli, and their units.",
                      "load");
  }
  return reaches;
}

/// By Johnson, Kendall and Roberts, it takes 1.5 pi w R to pull a ball off. Roughness undoes that unless the bodies are
/// soft or the tip is tiny.
void check_adhesion(const Contact& contact, Report& report) {
  constexpr double typical_work = 0.05;  // J/m^2
  if (!contact.hertz_point()) return;
  const double radius = 1 / std::sqrt(contact.curvature_x() * contact.curvature_y());
  const double pull = 1.5 * pi * typical_work * radius;
  if (pull > 0.05 * contact.load && (contact.modulus() < 1e8 || radius < 1e-5))
    report.warn("clean, dry surfaces like these stick together with about " + to_text(pull / contact.load, 2) +
                " times the load (at a typical 0.05 J/m^2), which the model leaves out. The real patch is larger.");
}

}  // namespace

void check_patch(const Contact& contact, Vec2 semi_axes, double mean_pressure, Report& report) {
  const auto [along, across] = checked_reaches(contact, semi_axes);
  // The ends of a long ellipse in a groove carry little, so it may reach twice as far as a patch in a bush or a socket.
  const bool is_groove = !contact.length && std::min(along.conformal, across.conformal) < 0.1;
  const double conformal = std::max(along.conformal, across.conformal);
  const double open = contact.has_profile() && conformal > 0 ? 0 : std::max(along.open, across.open);
  // The surface slopes by about the mean pressure over E*. This also sees a profile, which has no radius.
  const double strain = mean_pressure / contact.modulus();
  if (conformal > (is_groove ? 0.4 : 0.2))
    report.warn("the contact is becoming conformal: it reaches " + to_text(conformal, 2) +
                " of a radius from its center. The model takes the bodies as half-spaces, so the peak pressure is too "
                "low by up to " +
                to_text(100 * shortfall_of_hertz(conformal), 1) + " %.");
  else if (open > 0.1)
    report.warn("the contact is not small: it reaches " + to_text(open, 2) +
                " of a radius from its center. The model takes the bodies as half-spaces.");
  else if (strain > 0.1 && !contact.has_coating())
    report.warn(
        "the mean pressure is " + to_text(strain, 2) +
        " times the contact modulus, and the model is for small strains. Are the profiles and heights in meters?");
  if (contact.length && *contact.length < 4 * semi_axes.x)
    report.warn("the contact is only " + to_text(*contact.length / (2 * semi_axes.x), 2) +
                " times as long as it is wide, and the model leaves out its ends. Solve it as a point contact, with "
                "the ends in its shape.");
  check_adhesion(contact, report);
}

void refuse_large_hertz_patch(const Contact& contact) {
  if (contact.has_coating()) return;
  if (const auto line = contact.hertz_line()) checked_reaches(contact, {line->half_width, 0});
  if (const auto point = contact.hertz_point()) checked_reaches(contact, {point->semi_axis_x, point->semi_axis_y});
}

// Hardened steel has a hardness of about a thirtieth of its modulus, and other metals have less.
void check_pressure(const Contact& contact, double pressure, Report& report) {
  for (const Body& body : contact.bodies) {
    const Material& material = body.material;
    if (body.coating || material.yield_strength || material.modulus < 5e10 || pressure < material.modulus / 30)
      continue;
    return report.warn(
        "the pressure reaches " + show(pressure, si::pressure) +
        ", which would dent even a hardened metal of this modulus. The results are those of elastic bodies: give each "
        "a Yield strength to check it, or a Hardness in the half-space method.");
  }
}

double waviness_along_x(const Body& body, const Box& box) {
  constexpr int rows = 16;
  constexpr int count = 4096;
  double waviness = 0;
  for (int row = 0; row <= (box.size().y > 0 ? rows : 0) && body.profile; ++row) {
    const auto share = [](int i) { return (2.0 * i + 1) / count - 1; };
    std::vector<double> heights(count);
    for (int i = 0; i < count; ++i)
      heights[i] = body.profile(box.low + Vec2{(share(i) + 1) / 2 * box.size().x, box.size().y * row / rows});
    // The best parabola comes off in Legendre's polynomials, one after another.
    double sag = 0;
    for (const int degree : {0, 1, 2}) {
      const auto mode = [&](int i) {
        return degree == 2 ? square(share(i)) - (1 - 1 / square(count)) / 3 : std::pow(share(i), degree);
      };
      double product = 0;
      double size = 0;
      for (int i = 0; i < count; ++i) product += heights[i] * mode(i);
      for (int i = 0; i < count; ++i) size += square(mode(i));
      sag = product / size;
      for (int i = 0; i < count; ++i) heights[i] -= sag * mode(i);
    }
    // A circle departs from its parabola by less than its sag times its slope squared.
    const double of_circle = std::abs(sag) * square(4 * sag / box.size().x);
    for (const double height : heights) waviness = std::fmax(waviness, std::abs(height) - of_circle);
  }
  return waviness;
}

}  // namespace tribofem::contact_limits
